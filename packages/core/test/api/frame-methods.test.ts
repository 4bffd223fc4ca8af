import { describe, expect, test } from 'vitest';
import { avg, col, expr, lit, sum, Window } from '../../dist/index.js';
import { recordedCases, withRecordedViews } from '../support/recorded.js';
import { AS_IF_LARGE, engineVariants, testSession } from '../support/sessions.js';

/** Each recorded line of PySpark, as it is written here. */
const TRANSLATIONS = {
  'u.describe()': ({ u }) => u.describe(),
  "e.describe('d','f','n','i')": ({ e }) => e.describe('d', 'f', 'n', 'i'),
  'r.summary()': ({ r }) => r.summary(),
  'z.describe()': ({ z }) => z.describe({ signal: new AbortController().signal }),
  "e.describe('b','id')": ({ e }) => e.describe(['b', 'id']),
  "e.select('b').describe()": ({ e }) => e.select('b').describe(),
  "u.stat.crosstab('country','premium')": ({ u }) => u.stat.crosstab('country', 'premium'),
  "r.stat.crosstab('userId','rating')": ({ r }) => r.stat.crosstab('userId', 'rating'),
  "r.stat.corr('rating','movieId')": ({ r }) => r.stat.corr('rating', 'movieId'),
  "r.stat.cov('rating','movieId')": ({ r }) => r.stat.cov('rating', 'movieId'),
  "z.stat.corr('rating','movieId')": ({ z }) => z.stat.corr('rating', 'movieId'),
  "z.stat.cov('rating','movieId')": ({ z }) => z.stat.cov('rating', 'movieId'),
  "r.withColumn('c',F.lit(1)).stat.corr('rating','c')": ({ r }) => r.withColumn('c', lit(1)).stat.corr('rating', 'c'),
  "e.stat.approxQuantile(['d','i'],[0.0,0.5,1.0],0.0)": ({ e }) => e.stat.approxQuantile(['d', 'i'], [0, 0.5, 1], 0),
  "z.stat.approxQuantile('rating',[0.5],0.1)": ({ z }) => z.stat.approxQuantile('rating', [0.5], 0.1),
  "e.select('id','k','d','f','s','b').na.fill(2.7)": ({ e }) => e.select('id', 'k', 'd', 'f', 's', 'b').na.fill(2.7),
  "e.select('id','k','s','b').na.fill('x').na.fill(True)": ({ e }) =>
    e.select('id', 'k', 's', 'b').na.fill('x').na.fill(true),
  "e.select('id','k','s','d').na.fill({'k':'5','s':3,'d':1})": ({ e }) =>
    e.select('id', 'k', 's', 'd').na.fill({ k: '5', s: 3, d: 1 }),
  "e.select('id','k','s').na.fill(1,['s'])": ({ e }) => e.select('id', 'k', 's').na.fill(1, ['s']),
  "e.select('id','dt').na.fill({'dt':'2020-01-01'})": ({ e }) => e.select('id', 'dt').na.fill({ dt: '2020-01-01' }),
  "e.select('id','k','d','s').na.drop()": ({ few }) => few.na.drop(),
  "e.select('id','k','d','s').na.drop(thresh=3)": ({ few }) => few.na.drop({ thresh: 3 }),
  "e.select('id','k','d','s').na.drop('all',subset=['k','d'])": ({ few }) => few.na.drop('all', ['k', 'd']),
  "e.select('id','k','d','s').na.replace({1:100,2:None})": ({ few }) => few.na.replace({ 1: 100, 2: null }),
  "e.select('id','k','d').na.replace(float('nan'),0.5)": ({ few }) => few.drop('s').na.replace(NaN, 0.5),
  "e.select('id','k','d').na.replace(1.0,2.5)": ({ few }) => few.drop('s').na.replace('*', new Map([[1, 2.5]])),
  "u.groupBy('premium').pivot('country').count()": async ({ u }) =>
    (await u.groupBy('premium').pivot('country')).count(),
  "r.groupBy('userId').pivot('rating',[4,4.5]).avg('movieId')": ({ r }) =>
    r.groupBy('userId').pivot('rating', [4, 4.5]).agg(avg('movieId')),
  "e.select('id','k','d').unpivot('id',None,'n','v')": ({ few }) => few.drop('s').unpivot('id', null, 'n', 'v'),
};

/** Ten digits of a number, even one written as text: the last ones depend on the order of a sum. */
function rounded(value) {
  if (Array.isArray(value)) return value.map(rounded);
  if (typeof value === 'number') return Number.isNaN(value) ? 'NaN' : Number(value.toPrecision(10));
  return typeof value === 'string' ? value.replace(/^(-?\d+\.\d{9})\d+/, '$1') : value;
}

const asSet = (rows) => rows.map((row) => JSON.stringify(rounded(row))).sort();

describe.each(
  engineVariants([
    ['on one partition', withRecordedViews(testSession())],
    ['on many, in workers', withRecordedViews(testSession({ workers: 2 }, AS_IF_LARGE), 5)],
  ]),
)("gives PySpark's answer %s", (_, session) => {
  const [e, u, r, z] = ['edge', 'users', 'ratings', 'no_ratings'].map((name) => session.sql(`SELECT * FROM ${name}`));
  test.each(recordedCases('frame-methods.jsonl'))('$pyspark', async ({ pyspark, value, columns, rows }) => {
    const result = await TRANSLATIONS[pyspark]({ e, u, r, z, few: e.select('id', 'k', 'd', 's') });
    if (columns === undefined) return expect(rounded(result)).toEqual(rounded(value));
    expect(result.columns.map((name) => [name, result.schema[name]])).toEqual(columns);
    expect(asSet((await result.collect()).map((row) => result.columns.map((name) => row[name])))).toEqual(asSet(rows));
  });
});

const session = testSession({ workers: 2 });
const valuesOf = async (frame, name) => (await frame.collect()).map((row) => row[name]);
const codeOf = async (run) => (await (async () => run())().catch((error) => error)).code;

test('NaN is missing to drop, fill and approxQuantile', async () => {
  const frame = session.createDataFrame([{ x: NaN }, { x: null }, { x: 1.5 }]);
  expect(await valuesOf(frame.na.drop(), 'x')).toEqual([1.5]);
  expect(await valuesOf(frame.na.fill(0), 'x')).toEqual([0, 0, 1.5]);
  expect(await frame.stat.approxQuantile('x', [1], 0.01)).toEqual([1.5]);
});

test('summary gives the statistics named, in their order', async () => {
  const summary = await session.range(100).selectExpr('id % 50 AS x').summary('90%', 'count_distinct', 'MAX');
  expect((await summary.collect()).map(Object.values)).toEqual([
    ['90%', '44'],
    ['count_distinct', '50'],
    ['MAX', '49'],
  ]);
});

test('sampleBy keeps about the share of each stratum, and the same rows for a seed', async () => {
  const rows = session.range(60_000).selectExpr('id', 'id % 3 AS k');
  const sampled = () => rows.sampleBy('k', { 0: 0.1, 1: 1 }, { seed: 5 });
  const counts = await valuesOf(sampled().groupBy('k').count().orderBy('k'), 'count');
  expect(counts).toEqual([expect.closeTo(2000, -2.5), 20_000]);
  expect(await sampled().agg(sum('id')).first()).toEqual(await sampled().agg(sum('id')).first());
});

test('a pivot of hundreds of values puts each result in its own cell', async () => {
  const values = Array.from({ length: 300 }, (_, value) => value);
  const rows = session.range(200_000).selectExpr('id div 500 AS g', 'id % 500 AS p', 'id');
  const wide = await rows.groupBy('g').pivot('p', values).agg(sum('id')).orderBy('g').collect();
  expect(wide).toHaveLength(400);
  expect(wide.every((row) => values.every((value) => row[value] === 500 * row.g + value))).toBe(true);
});

test('a window takes rows, a range of numbers or an interval', async () => {
  const days = session.createDataFrame(
    [1, 2, 4, 9].map((n) => ({ n, day: `2024-01-0${n}` })),
    { n: 'int', day: 'date' },
  );
  const totals = (window) => valuesOf(days.select(sum('n').as('total').over(window)), 'total');
  expect(await totals(Window.orderBy('n').rowsBetween(-1, Window.currentRow))).toEqual([1, 3, 6, 13]);
  expect(await totals(Window.orderBy('n').rangeBetween(1, Window.unboundedFollowing))).toEqual([15, 13, 9, null]);
  expect(await totals(Window.orderBy('day').rangeBetween(expr('INTERVAL -2 DAYS'), 0))).toEqual([1, 3, 6, 9]);
  expect(await totals(undefined)).toEqual([16, 16, 16, 16]);
});

test.each([
  ['UNRECOGNIZED_STATISTIC', (frame) => frame.summary('150%')],
  ['UNRESOLVED_COLUMN', (frame) => frame.na.drop(['nothing'])],
  ['UNRESOLVED_COLUMN', (frame) => frame.groupBy('id').pivot('nothing', [1])],
  ['CAST_INVALID_INPUT', (frame) => frame.na.fill({ id: 'text' })],
  ['INVALID_PARAMETER_VALUE', (frame) => frame.na.replace(1, 'one')],
  ['INVALID_PARAMETER_VALUE', (frame) => frame.sampleBy('id', { 1: 2 })],
  ['DATATYPE_MISMATCH', (frame) => frame.selectExpr("'a' AS text").stat.corr('text', 'text')],
  ['TOO_MANY_COLUMNS', (frame) => frame.groupBy().pivot('id')],
  ['UNSUPPORTED_EXPR_FOR_WINDOW', () => col('id').over(Window.orderBy('id'))],
  ['OPERATION_CANCELED', (frame) => frame.describe({ signal: AbortSignal.abort() })],
])('a wrong call fails with %s', async (code, run) => {
  expect(await codeOf(() => run(session.range(10_001)))).toBe(code);
});
