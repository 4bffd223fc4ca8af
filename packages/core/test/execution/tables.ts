import fc from 'fast-check';

// Small random tables whose values collide often, and slow obvious versions of Spark's equality and order.

export const SCHEMA = {
  row: 'int',
  small: 'int',
  wide: 'int',
  long: 'long',
  double: 'double',
  float: 'float',
  text: 'string',
  flag: 'boolean',
  day: 'date',
  list: 'array<int>',
  pair: 'struct<a:string,b:double>',
};

export const KEYS = Object.keys(SCHEMA).filter((name) => name !== 'row');

const orNull = (values) => fc.option(values, { freq: 6 });
const doubles = fc.constantFrom(0, -0, 1.5, -1.5, 1 + 2 ** -40, 1, -1, -1 - 2 ** -40, NaN, Infinity, -Infinity);
const texts = fc.constantFrom('', 'a', 'a\0', 'abc', 'abcd', 'abcdef', 'abcdefg', 'B', 'é', 'Ｚ', '🎬', 'x'.repeat(70));

const row = fc.record(
  {
    small: orNull(fc.integer({ min: -2, max: 3 })),
    wide: orNull(fc.constantFrom(-(2 ** 31), -70_000, 0, 1, 5_000_000, 2 ** 31 - 1)),
    long: orNull(
      fc.constantFrom(-(2n ** 63n), -(2n ** 32n), -1n, 0n, 2n ** 31n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n),
    ),
    double: orNull(doubles),
    float: orNull(fc.constantFrom(0, -0, 0.5, -2.5, NaN, Infinity)),
    text: orNull(texts),
    flag: orNull(fc.boolean()),
    day: orNull(fc.constantFrom('1969-12-31', '1970-01-01', '2024-02-29')),
    list: orNull(fc.array(orNull(fc.integer({ min: -1, max: 1 })), { maxLength: 2 })),
    pair: orNull(
      fc.record({ a: orNull(fc.constantFrom('', 'a', 'a\0')), b: orNull(doubles) }, { noNullPrototype: true }),
    ),
  },
  { noNullPrototype: true },
);

export const tables = (maxLength = 60) =>
  fc.array(row, { maxLength, size: 'max' }).map((rows) => rows.map((values, at) => ({ row: at, ...values })));

export const someKeys = (minLength) => fc.shuffledSubarray(KEYS, { minLength, maxLength: 4 });

export function compare(a, b) {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b));
  if (typeof a === 'object') {
    const [left, right] = [Object.values(a), Object.values(b)];
    const orders = left.slice(0, right.length).map((value, at) => compare(value, right[at]));
    return orders.find((order) => order !== 0) ?? left.length - right.length;
  }
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Rows in an order that does not depend on the one they came in, and with -0 as 0. */
export function asMultiset(rows) {
  const spell = (_, value) => (typeof value === 'bigint' || typeof value === 'number' ? `${value}` : value);
  return rows.map((values) => JSON.stringify(values, spell)).sort();
}
