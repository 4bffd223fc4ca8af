import { dialects, sql, type Text } from './sql-text.js';

const quoted = (text: string) => dialects(`'${text.replace(/['\\]/g, '\\$&')}'`, `'${text.replaceAll("'", "''")}'`);
const signed = (text: string) => (text.startsWith('-') ? `(${text})` : text);
const digits = (value: number) => (Object.is(value, -0) ? '-0.0' : String(value));
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const moment = (text: string) => new Date(`${text}Z`);

/**
 * Each type with its name in Millrace's schemas and in DuckDB, and its values. They are few, so that keys meet, and the
 * first are the plainest.
 */
export const TYPES = {
  int: {
    duck: 'integer',
    values: [0, 1, 2, 3, -1, 4, 5, -2, 7, 10, 100, -100, 255, 65_536, 1_000_003, 2 ** 31 - 1, -(2 ** 31)],
    write: (value) => signed(String(value)),
  },
  long: {
    duck: 'bigint',
    values: [
      0n,
      1n,
      2n,
      -1n,
      3n,
      10n,
      2n ** 31n,
      2n ** 32n,
      2n ** 32n + 1n,
      -(2n ** 32n),
      2n ** 53n,
      2n ** 53n + 1n,
      -(2n ** 53n) - 1n,
      1234567890123456789n,
      2n ** 63n - 1n,
      2n ** 63n - 2n,
      -(2n ** 63n),
    ],
    write: (value) => dialects(signed(`${value}L`), `'${value}'`),
  },
  double: {
    duck: 'double',
    values: [
      0,
      1,
      -0,
      Number.NaN,
      2.5,
      -1,
      0.5,
      2,
      -2.5,
      0.1,
      3,
      1e-7,
      12345.678,
      2 ** 53,
      -1e300,
      Infinity,
      -Infinity,
    ],
    write: (value) =>
      dialects(
        Number.isFinite(value) && !Object.is(value, -0) ? signed(`${value}D`) : `cast('${digits(value)}' as double)`,
        `'${digits(value)}'`,
      ),
  },
  string: {
    duck: 'varchar',
    // U+FF21 sorts before an emoji in UTF-8, and after it in UTF-16.
    values: [
      'a',
      '',
      'b',
      'é',
      'ab',
      'A',
      '1',
      ' a ',
      '😀',
      '\uff21',
      '日本語',
      "it's",
      'a%b_',
      '-12',
      'a,b,,c',
      'back\\slash',
      'a long text with one prefix',
      'a long text with one prefix too',
      'Éa😀b',
    ],
    write: quoted,
  },
  boolean: { duck: 'boolean', values: [true, false], write: String },
  float: {
    duck: 'float',
    values: [0, 1, -0, Number.NaN, 2.5, -1, 0.1, 2 ** 24, 3e38, Infinity, -Infinity].map(Math.fround),
    write: (value) => `cast('${digits(value)}' as float)`,
  },
  date: {
    duck: 'date',
    values: [
      '1970-01-01',
      '2024-02-29',
      '1969-12-31',
      '2024-03-01',
      '2023-12-31',
      '2000-01-31',
      '2021-01-03',
      '1900-03-01',
    ],
    write: (value) => `date '${value}'`,
  },
  timestamp: {
    duck: 'timestamp',
    values: [
      '1970-01-01T00:00:00',
      '2024-02-29T00:00:00',
      '1969-12-31T23:59:59.999',
      '2024-02-29T13:14:15.5',
      '2038-01-19T03:14:08',
      '1950-06-30T12:00:00',
    ].map(moment),
    write: (value) => `timestamp '${value.toISOString().slice(0, -1).replace('T', ' ')}'`,
  },
  binary: {
    duck: 'blob',
    values: [[97], [], [0], [0, 0], [255], [127, 128]].map((bytes) => Uint8Array.from(bytes)),
    write: (value) => dialects(`X'${hex(value)}'`, `unhex('${hex(value)}')`),
  },
  array: {
    name: 'array<int>',
    duck: 'integer[]',
    values: [[1], [], [1, 2], [2, 1], [null], [3, null, 3, -1], [0, 0, 7]],
    write: (value) => {
      const items = value.map(String).join(', ');
      return dialects(`cast(array(${items}) as array<int>)`, `[${items}]`);
    },
  },
  struct: {
    name: 'struct<a:int,b:string>',
    duck: 'struct(a integer, b varchar)',
    values: [
      { a: 1, b: 'a' },
      { a: 1, b: 'é' },
      { a: null, b: null },
      { a: 0, b: '' },
      { a: 2, b: null },
    ],
    write: ({ a, b }) =>
      dialects(
        sql`named_struct('a', ${literal('int', a)}, 'b', ${literal('string', b)})`,
        sql`{a: ${literal('int', a)}, b: ${literal('string', b)}}`,
      ),
  },
};

export type Type = keyof typeof TYPES;

/** Common types appear more than once, so that they are drawn more often. */
export const ANY_TYPE = ['int', 'int', 'int', 'long', 'double', 'string', 'string', ...Object.keys(TYPES)] as Type[];

/** DuckDB sorts a null inside an array or a struct last, and Spark first. */
export const isOrdered = (type: Type) => type !== 'array' && type !== 'struct';
export const ORDERED_TYPE = ANY_TYPE.filter(isOrdered);

export const typeName = (type: Type): string => TYPES[type].name ?? type;

/** DuckDB widens and narrows by its own rules, so its side states the type that Spark's rules give. */
export function asType(type: Type, text: Text): Text {
  return dialects(text, sql`cast(${text} as ${TYPES[type].duck})`);
}

export function literal(type: Type, value: unknown): Text {
  return asType(type, value === null ? dialects(`cast(null as ${typeName(type)})`, 'null') : TYPES[type].write(value));
}
