import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildVector } from '../../../dist/columnar/build-vector.js';
import { heap } from '../../../dist/columnar/memory.js';
import { readValues } from '../../../dist/columnar/read-values.js';
import { parseType } from '../../../dist/columnar/type-name.js';
import { lookUpFunction } from '../../../dist/functions/registry.js';

const constant = (type, value) => ({ type: parseType(type), constant: value });
const column = (type) => constant(type, undefined);

/** Aggregates rows of `[group, …values]` in tasks of `taskRows` and batches of `batchRows`, and merges the tasks. */
function aggregate(name, args, rows, { groupCount = 3, taskRows = Infinity, batchRows = 5 } = {}) {
  const definition = lookUpFunction(name);
  const call = { name, args, returns: definition.resolve(args, name).returns };
  const start = () => {
    const accumulator = definition.accumulator(call, heap);
    accumulator.grow(groupCount);
    return accumulator;
  };
  const cut = (all, size) =>
    Array.from({ length: Math.ceil(all.length / size) }, (_, at) => all.slice(at * size, (at + 1) * size));
  const run = (part) => {
    const accumulator = start();
    for (const batch of cut(part, batchRows)) {
      const vectors = args.map((arg, at) =>
        buildVector(
          arg.type,
          batch.map((row) => (arg.constant === undefined ? row[at + 1] : arg.constant)),
          heap,
        ),
      );
      accumulator.update(
        Int32Array.from(batch, ([group]) => group),
        vectors,
      );
    }
    return accumulator;
  };
  if (taskRows === Infinity) return readValues(run(rows).finish(groupCount, heap));
  const total = start();
  const everyGroup = Int32Array.from({ length: groupCount }, (_, group) => group);
  for (const part of cut(rows, taskRows)) total.merge(everyGroup, run(part).save(groupCount, heap));
  return readValues(total.finish(groupCount, heap));
}

const VALUES = {
  double: fc.integer({ min: -6, max: 6 }).map((value) => value / 2),
  oddDouble: fc.oneof(fc.integer({ min: -6, max: 6 }), fc.constantFrom(NaN, Infinity, -Infinity)),
  int: fc.integer({ min: -4, max: 4 }),
  frequency: fc.integer({ min: 0, max: 3 }),
  long: fc.oneof(fc.integer(), fc.constantFrom(2n ** 62n + 5n, -(2n ** 63n))),
  boolean: fc.boolean(),
  string: fc.constantFrom('', 'a', 'b', 'é', 'longer text'),
  'array<int>': fc.array(fc.constantFrom(null, 1, 2), { maxLength: 2 }),
};
const TYPES = { oddDouble: 'double', frequency: 'long' };

const present = (rows) => rows.filter((row) => row.every((value) => value !== null));
const firsts = (rows) => present(rows).map(([value]) => value);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const centred = (values) => values.map((value) => value - total(values) / values.length);
const moment = (values, power) => total(centred(values).map((value) => value ** power)) / values.length;
const varies = (values) => new Set(values).size > 1;
const sorted = (values) => [...Float64Array.from(values).sort()];
const distinct = (values) => [
  ...new Map(
    values.map((value) => [`${typeof value} ${Array.isArray(value) ? JSON.stringify(value) : value}`, value]),
  ).values(),
];
const ofValues =
  (compute, least = 1) =>
  (rows) =>
    firsts(rows).length < least ? null : compute(firsts(rows));
const ofPairs = (compute) => (rows) => {
  const [y, x] = [0, 1].map((at) => present(rows).map((row) => row[at]));
  const dot = (a, b) => total(centred(a).map((value, at) => value * centred(b)[at]));
  return y.length === 0 ? null : compute({ x, y, n: y.length, xx: dot(x, x), yy: dot(y, y), xy: dot(x, y) });
};
const bits = (operate) =>
  ofValues((values) => {
    const result = values.map(BigInt).reduce(operate);
    return Number.isSafeInteger(Number(result)) ? Number(result) : result;
  });
function percentile(values, fraction) {
  const position = (values.length - 1) * fraction;
  const [low, high] = [Math.floor, Math.ceil].map((round) => sorted(values)[round(position)]);
  return low === high ? low : low * (1 - (position % 1)) + high * (position % 1);
}
const byKey = (sign) => (rows) =>
  rows
    .filter(([, key]) => key !== null)
    .sort((a, b) => sign * (a[1] - b[1]))
    .at(-1)?.[0] ?? null;
const TRUE = constant('boolean', true);
const FALSE = constant('boolean', false);

const CASES = [
  [
    'min_by',
    ['string', 'int', constant('int', 3)],
    (rows) => {
      const best = rows.filter(([, key]) => key !== null).sort((a, b) => a[1] - b[1]);
      return best.length === 0 ? null : best.slice(0, 3).map(([value]) => value);
    },
  ],
  ['collect_list', ['double', FALSE], (rows) => rows.map(([value]) => value)],
  ['count_if', ['boolean'], (rows) => firsts(rows).filter(Boolean).length],
  ['bool_and', ['boolean'], ofValues((values) => values.every(Boolean))],
  ['bool_or', ['boolean'], ofValues((values) => values.some(Boolean))],
  ['bit_and', ['long'], bits((a, b) => a & b)],
  ['bit_or', ['int'], bits((a, b) => a | b)],
  ['bit_xor', ['long'], bits((a, b) => a ^ b)],
  ['product', ['double'], ofValues((values) => values.reduce((a, b) => a * b))],
  ['var_pop', ['double'], ofValues((values) => moment(values, 2))],
  ['stddev', ['double'], ofValues((values) => Math.sqrt((moment(values, 2) * values.length) / (values.length - 1)), 2)],
  [
    'skewness',
    ['double'],
    ofValues((values) => (varies(values) ? moment(values, 3) / moment(values, 2) ** 1.5 : null)),
  ],
  [
    'kurtosis',
    ['double'],
    ofValues((values) => (varies(values) ? moment(values, 4) / moment(values, 2) ** 2 - 3 : null)),
  ],
  ['covar_samp', ['double', 'double'], ofPairs(({ n, xy }) => (n < 2 ? null : xy / (n - 1)))],
  ['regr_slope', ['double', 'double'], ofPairs(({ x, xx, xy }) => (varies(x) ? xy / xx : null))],
  [
    'regr_intercept',
    ['double', 'double'],
    ofPairs(({ x, y, n, xx, xy }) => (varies(x) ? (total(y) - (xy / xx) * total(x)) / n : null)),
  ],
  [
    'regr_r2',
    ['double', 'double'],
    ofPairs(({ x, y, xx, yy, xy }) => (varies(x) ? (varies(y) ? xy ** 2 / xx / yy : 1) : null)),
  ],
  ['median', ['oddDouble'], ofValues((values) => percentile(values, 0.5))],
  [
    'percentile',
    ['double', constant('array<double>', [0.9, 0, 0.3, 1])],
    ofValues((values) => [0.9, 0, 0.3, 1].map((fraction) => percentile(values, fraction))),
  ],
  [
    'percentile',
    ['double', constant('double', 0.4), 'frequency'],
    (rows) => {
      const repeated = present(rows).flatMap(([value, , times]) => new Array(times).fill(value));
      return repeated.length === 0 ? null : percentile(repeated, 0.4);
    },
  ],
  [
    'percentile_disc',
    ['double', constant('double', 0.25), TRUE],
    ofValues((values) =>
      sorted(values)
        .reverse()
        .find((_, at) => (at + 1) / values.length >= 0.25),
    ),
  ],
  [
    'percentile_approx',
    ['int', constant('double', 0.5)],
    ofValues((values) => sorted(values)[(values.length - 1) >> 1]),
  ],
  ...['string', 'oddDouble', 'long', 'array<int>'].flatMap((type) => [
    ['approx_count_distinct', [type], (rows) => distinct(firsts(rows)).length],
    ['collect_list', [type], firsts],
    ['collect_set', [type], (rows) => distinct(firsts(rows))],
    ['first', [type], (rows) => rows[0]?.[0] ?? null],
    ['last', [type], (rows) => rows.at(-1)?.[0] ?? null],
    ['first', [type, TRUE], (rows) => firsts(rows)[0] ?? null],
    ['last', [type, TRUE], (rows) => firsts(rows).at(-1) ?? null],
    ['max_by', [type, 'int'], byKey(1)],
    ['min_by', [type, 'double'], byKey(-1)],
  ]),
  [
    'mode',
    ['int'],
    ofValues((values) => {
      const countOf = (value) => values.filter((other) => other === value).length;
      return sorted(values).sort((a, b) => countOf(b) - countOf(a))[0];
    }),
  ],
  [
    'listagg',
    ['string', constant('string', '|'), 'int', TRUE, FALSE],
    (rows) => {
      const kept = rows.filter(([text]) => text !== null).sort((a, b) => (b[2] ?? -99) - (a[2] ?? -99));
      return kept.length === 0 ? null : kept.map(([text]) => text).join('|');
    },
  ],
];

const roughly = (value) => {
  if (Array.isArray(value)) return value.map(roughly);
  return typeof value === 'number' && Number.isFinite(value)
    ? expect.closeTo(value, 6 - Math.log10(1 + Math.abs(value)) / 2)
    : value;
};

describe('agrees with a slow obvious version, in one task and merged', () => {
  for (const [name, kinds, obvious] of CASES) {
    test(`${name}(${kinds.map((kind) => (typeof kind === 'string' ? kind : kind.constant))})`, () => {
      const args = kinds.map((kind) => (typeof kind === 'string' ? column(TYPES[kind] ?? kind) : kind));
      const cells = kinds.map((kind) => (typeof kind === 'string' ? fc.option(VALUES[kind]) : fc.constant(0)));
      const rows = fc.array(fc.tuple(fc.nat(2), ...cells), { maxLength: 70, size: 'max' });
      const property = fc.property(rows, fc.constantFrom(Infinity, 1, 7, 20), (rows, taskRows) => {
        const groups = [0, 1, 2].map((group) => rows.filter((row) => row[0] === group).map((row) => row.slice(1)));
        expect(aggregate(name, args, rows, { taskRows })).toEqual(roughly(groups.map(obvious)));
      });
      fc.assert(property, { seed: 4, numRuns: 40 });
    });
  }
});

const large = { groupCount: 1, batchRows: 4096, taskRows: 30_000 };
const shuffled = (n) => Array.from({ length: n }, (_, at) => [0, (at * 7919) % n]);

test('a variance far from zero keeps its digits', () => {
  const rows = [4, 7, 13, 16].map((value) => [0, 1e9 + value]);
  expect(aggregate('variance', [column('double')], rows, { groupCount: 1, taskRows: 3 })).toEqual([30]);
});

test.each([
  ['shuffled', (at) => (at * 7919) % 50_001],
  ['ascending', (at) => at],
  ['descending', (at) => -at],
  ['with three values', (at) => at % 3],
  ['like organ pipes', (at) => Math.abs(at - 25_000)],
])('percentiles of many values are exact: %s', (_, valueAt) => {
  const values = Array.from({ length: 50_001 }, (_, at) => valueAt(at));
  const fractions = [0.5, 0.001, 0.25, 0.999];
  const args = [column('double'), constant('array<double>', fractions)];
  const [found] = aggregate(
    'percentile',
    args,
    values.map((value) => [0, value]),
    large,
  );
  expect(found).toEqual(roughly(fractions.map((fraction) => percentile(values, fraction))));
});

test('an approximate percentile is within n / accuracy of its rank, and exact at the ends', () => {
  const fractions = [0, 0.01, 0.37, 0.5, 0.99, 1];
  const args = [column('int'), constant('array<double>', fractions), constant('long', 200)];
  const [found] = aggregate('percentile_approx', args, shuffled(100_000), large);
  for (const [at, fraction] of fractions.entries()) expect(Math.abs(found[at] - fraction * 100_000)).toBeLessThan(500);
  expect([found[0], found[5]]).toEqual([0, 99_999]);
});

test.each([150, 600, 5000])('an approximate count of %i values has the stated error, however it is merged', (n) => {
  const rows = Array.from({ length: 40 * n }, (_, at) => [at % 40, at]);
  const counts = aggregate('approx_count_distinct', [column('int')], rows, { groupCount: 40, batchRows: 4096 });
  expect(Math.sqrt(total(counts.map((count) => (count / n - 1) ** 2)) / 40)).toBeLessThan(0.06);
  expect(
    aggregate('approx_count_distinct', [column('int')], rows, { ...large, groupCount: 40, taskRows: 5000 }),
  ).toEqual(counts);
});

test('last stays right when replaced values are thrown out', () => {
  const rows = Array.from({ length: 90_000 }, (_, at) => [at < 5 ? 1000 : at % 1000, at]);
  const found = aggregate('last', [column('int')], rows, { groupCount: 1002, batchRows: 1000 });
  expect(found).toEqual([...Array.from({ length: 1000 }, (_, group) => 89_000 + group), 4, null]);
});
