import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildVector } from '../../dist/columnar/build-vector.js';
import { arrayOf, DOUBLE, STRING } from '../../dist/columnar/data-type.js';
import { heap } from '../../dist/columnar/memory.js';
import { readValues } from '../../dist/columnar/read-values.js';
import { dictionaryVector } from '../../dist/columnar/vector.js';
import { GroupTable } from '../../dist/execution/aggregate/group-table.js';
import { QuantileAccumulator } from '../../dist/functions/aggregate/quantile-accumulator.js';
import { discrete } from '../../dist/functions/aggregate/quantile-rules.js';
import { asMultiset } from '../execution/tables.js';
import { ascending } from '../execution/window/slow-window.js';
import { failure } from '../support/failures.js';
import { ALWAYS_SPILLS, AS_IF_LARGE, TINY_TASKS, testSession } from '../support/sessions.js';

// Half of the rows have the key 0, and a sixth have none.
const ROWS = Array.from({ length: 240 }, (_, id) => ({
  id,
  k: id % 2 === 0 ? 0 : id % 3 === 0 ? null : id % 7,
  x: id % 11 === 0 ? null : ((id * id) % 53) / 4 - 5,
  s: id % 5 === 0 ? null : `s${(id * id) % 17}`,
}));
const rowsOf = (k) => ROWS.filter((row) => row.k === k);
const KEYS = [...new Set(ROWS.map(({ k }) => k))];
const valuesOf = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);
const total = (values) => values.reduce((a, b) => a + b, 0);
const median = (values) => {
  const sorted = values.toSorted(ascending);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};
const commonest = (sorted) => {
  const countOf = (value) => sorted.filter((other) => other === value).length;
  return sorted.toSorted((a, b) => countOf(b) - countOf(a))[0] ?? null;
};

const AGGREGATES = {
  'median(x)': (rows) => median(valuesOf(rows, 'x')),
  'percentile(x, 0.5, id % 3 + 1)': (rows) =>
    median(
      valuesOf(
        rows.flatMap((row) => new Array((row.id % 3) + 1).fill(row)),
        'x',
      ),
    ),
  'percentile(id, array(0, 1))': (rows) => [rows[0].id, rows.at(-1).id],
  'last(id)': (rows) => rows.at(-1).id,
  'collect_list(s)': (rows) => valuesOf(rows, 's'),
  'mode(s)': (rows) => commonest(valuesOf(rows, 's').sort()),
  'mode() WITHIN GROUP (ORDER BY x DESC)': (rows) => commonest(valuesOf(rows, 'x').sort((a, b) => b - a)),
  'mode(s) FILTER (WHERE k = 0)': (rows) =>
    commonest(
      valuesOf(
        rows.filter(({ k }) => k === 0),
        's',
      ).sort(),
    ),
  'count(DISTINCT s)': (rows) => new Set(valuesOf(rows, 's')).size,
  'sum(DISTINCT x)': (rows) => total([...new Set(valuesOf(rows, 'x'))]),
  'count(DISTINCT 1)': () => 1,
  'max_by(id, if(id % 16 = 0, null, struct(id % 3, x)))': (rows) =>
    rows
      .filter(({ id }) => id % 16 !== 0)
      .sort((a, b) => (a.id % 3) - (b.id % 3) || (a.x ?? -99) - (b.x ?? -99))
      .at(-1).id,
};

describe.each([
  ['on disk', ALWAYS_SPILLS, { inlineRows: Infinity, taskBytes: 800, reduceRows: 16 }],
  [
    'on workers, without the optimizer',
    { workers: 2 },
    { optimizes: false, taskBytes: 2000, reduceRows: 32, mapRows: 64 },
  ],
])('a key with half of all rows, %s', (_name, options, internal) => {
  const session = testSession(options, { ...AS_IF_LARGE, ...TINY_TASKS, ...internal });
  session.createDataFrame(ROWS, { id: 'int', k: 'int', x: 'double', s: 'string' }).createOrReplaceTempView('t');
  const run = async (sql) => (await session.sql(sql).collect()).map(Object.values);
  const calls = Object.keys(AGGREGATES);
  const tasksOf = async (window) => {
    const rows = await run(`select k, spark_partition_id() as task, w from (select k, ${window} as w from t)`);
    return new Set(rows.filter(([k]) => k === 0).map(([, task]) => task)).size;
  };

  test.each([
    ['that hold their values', calls.slice(0, 5)],
    ['mode alone', ['mode(s)']],
    ['by a key of several fields', calls.slice(-1)],
    ['of all kinds at once', calls],
  ])('aggregates %s', async (_kind, chosen) => {
    const expected = (rows) => chosen.map((call) => AGGREGATES[call](rows));
    const list = chosen.map((call, at) => `${call} as c${at}`).join();
    expect(asMultiset(await run(`select k, ${list} from t group by k`))).toEqual(
      asMultiset(KEYS.map((k) => [k, ...expected(rowsOf(k))])),
    );
    expect(await run(`select ${list} from t`)).toEqual([expected(ROWS)]);
  });

  test('a pivot', async () => {
    const values = [0, 1, 2, 4, 8, 9, 13, 15, 16].map((square) => `s${square}`);
    const pivot = session.table('t').groupBy('k').pivot('s', values).sum('id');
    const cell = (k, s) =>
      total(
        rowsOf(k)
          .filter((row) => row.s === s)
          .map(({ id }) => id),
      ) || null;
    expect(asMultiset((await pivot.collect()).map(Object.values))).toEqual(
      asMultiset(KEYS.map((k) => [k, ...values.map((s) => cell(k, s))])),
    );
  });

  test('a negative frequency fails', () =>
    expect(run('select percentile(x, 0.5, 238 - id) from t')).rejects.toEqual(
      failure('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION'),
    ));

  test.each([
    'dense_rank() over (partition by k order by s)',
    'sum(x) over (partition by k order by s)',
    'lag(s) ignore nulls over (order by id)',
    'median(x) over (partition by k)',
    'median(x) over (partition by k order by id rows 2 preceding)',
  ])('%s is spread over tasks', async (window) => {
    expect(await tasksOf(window)).toBeGreaterThan(3);
  });

  test('a running median is left to one task', async () => {
    expect(await tasksOf('median(x) over (partition by k order by id)')).toBe(1);
  });

  test('a second window does not take a slice for a whole partition', async () => {
    const rows = await run(`
      select id, n, max(n) over (partition by k) as most, count(*) over (partition by k, s order by n) as alike
      from (select *, row_number() over (partition by k order by id) as n from t)`);
    const expected = ROWS.map((row) => {
      const soFar = rowsOf(row.k).filter(({ id }) => id <= row.id);
      return [row.id, soFar.length, rowsOf(row.k).length, soFar.filter(({ s }) => s === row.s).length];
    });
    expect(asMultiset(rows)).toEqual(asMultiset(expected));
  });
});

test('percentiles found in passes are those of the sorted values', () => {
  const near = fc.integer({ min: -40, max: 40 }).map((step) => 1 + step * Number.EPSILON);
  const doubles = fc.oneof(
    fc.double(),
    near,
    near.map((value) => -value),
    fc.constantFrom(NaN, Infinity, 3),
  );
  const property = fc.property(
    fc.array(
      doubles.map((value) => value + 0),
      { minLength: 1, maxLength: 60, size: 'max' },
    ),
    fc.double({ min: 0, max: 1, noNaN: true }),
    (values, fraction) => {
      const holding = new QuantileAccumulator({ rule: discrete, fractions: [fraction], returns: DOUBLE }, heap);
      holding.grow(1);
      holding.update(new Int32Array(values.length), [buildVector(DOUBLE, values, heap)]);
      const saved = holding.save(1, heap);
      const passes = holding.inPasses(32);
      passes.grow(1);
      do passes.merge(Int32Array.of(0), saved);
      while (passes.endPass());
      const rank = Math.max(0, Math.ceil(fraction * values.length) - 1);
      expect(readValues(passes.finish(1, heap))).toEqual([values.toSorted(ascending)[rank]]);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test('what a table holds is measured alike for plain and encoded text', () => {
  const plain = buildVector(STRING, ['abc', 'de', 'abc', 'abc'], heap);
  const encoded = dictionaryVector(null, Int32Array.of(0, 1, 0, 0), buildVector(STRING, ['abc', 'de'], heap));
  const call = { name: 'collect_list', args: [{ type: STRING, constant: undefined }], returns: arrayOf(STRING) };
  for (const column of [plain, encoded]) {
    const table = new GroupTable({ keys: [], aggregates: [{ call, args: [0], distinct: false }] }, heap);
    table.addRows({ length: 4, columns: [column] }, heap);
    // Eleven letters, and an offset and an owner for each row.
    expect(table.heldBytes).toBe(11 + 4 * 8);
  }
});
