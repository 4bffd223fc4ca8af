import { expect, test } from 'vitest';
import { drawPage } from '../dist/results/page.js';
import { judgeTargets } from '../dist/results/targets.js';
import { formatSuite } from '../dist/results/terminal.js';

/** A time is a number of seconds, or the fields of a timing. */
function timed(name, times, more = {}) {
  const engines = Object.entries(times).map(([engine, time]) => ({
    ...{ engine, version: '1', runs: [1, 1, 1], peakBytes: 2 ** 20 },
    ...(typeof time === 'number' ? { seconds: time } : time),
  }));
  return { name, engines, disagreements: [], ...more };
}

const suite = (name, cases, more = {}) => ({ name, shape: 'plain', isFullSize: true, isWhole: true, cases, ...more });
const resultsOf = (...suites) => ({ date: '2020-01-01', hardware: { cpu: 'CPU', cores: 2 }, absent: [], suites });
const rowOf = (work, ...suites) => judgeTargets(resultsOf(...suites)).find((row) => row.work.startsWith(work));
const scored = (seconds, value = 0.8) => ({ seconds, accuracy: { metric: 'RMSE', value } });
const query = (Millrace, DuckDB, Polars, more?) => timed(`${DuckDB}`, { Millrace, DuckDB, Polars }, more);

test('the mean is geometric, and the fastest peer is chosen for each query', () => {
  const joins = suite('join', [query(2, 1, 8), query(2, 4, 2)]);
  expect(formatSuite(joins, resultsOf(joins))).toMatch(/geometric mean[ │]+1.00 │ +0.50 │ +1.41 │/);
});

test.each([
  ['holds', [query(1, 2, 2), query(3, 4, 2)], {}],
  ['missed', [query(1, 9, 9), query(5, 4, 2)], {}],
  ['missed', [query(3, 9, 2)], {}],
  ['measured', [query(1, 2, 2)], { isFullSize: false }],
  ['measured', [query(1, 2, 2)], { isWhole: false }],
  ['measured', [timed('', { Millrace: 1, DuckDB: 2 })], {}],
  ['measured', [query(1, 2, { failure: 'failed', error: '' })], {}],
  ['absent', [query(1, 2, 2, { disagreements: ['differ'] })], {}],
  ['absent', [timed('', { Millrace: 1 })], {}],
])('a suite of queries: %s, case %#', (status, cases, more) => {
  expect(rowOf('join, beside DuckDB', suite('join', cases, more)).status).toBe(status);
});

test('a shape is held against the ratios of the plain data', () => {
  const status = (seconds) =>
    rowOf('join (text)', suite('join', [query(1, 4, 2)]), suite('join', [query(seconds, 4, 8)], { shape: 'text' }))
      .status;
  expect([2.9, 3.1].map(status)).toEqual(['holds', 'missed']);
});

test('a fit counts against the faster Spark, and only with the same RMSE', () => {
  const status = (native, rmse) => {
    const times = { Millrace: scored(1, rmse), Spark: scored(20, 0.8), 'Spark-BLAS': scored(native, 0.8) };
    return rowOf('explicit ALS at rank 10', suite('als', [timed('', times, { target: 'explicit fit, rank 10' })]))
      .status;
  };
  expect([status(11, 0.8), status(9, 0.8), status(11, 0.81)]).toEqual(['holds', 'missed', 'missed']);
});

test('a fit names the forms of Spark that ran, and is not judged if one failed', () => {
  const rowWith = (more) => {
    const fit = timed('', { Millrace: scored(1), Spark: scored(20), ...more }, { target: 'explicit fit, rank 10' });
    return rowOf('explicit ALS at rank 10', suite('als', [fit]));
  };
  expect(rowWith({}).found).toMatch(/^Spark: 20.00x faster/);
  expect(rowWith({ 'Spark-BLAS': scored(8) }).found).toMatch(/^Spark and Spark-BLAS: 8.00x faster/);
  expect(rowWith({ 'Spark-BLAS': { failure: 'failed', error: '' } }).status).toBe('measured');
});

test('a fit that never reaches the goal misses, however quick', () => {
  const fit = timed(
    'rank 10',
    { Millrace: { seconds: 1, missesGoal: true }, irspack: 9 },
    { target: 'NDCG of irspack' },
  );
  const row = rowOf('time to the NDCG@10 of irspack', suite('als', [fit]));
  expect(row).toMatchObject({ status: 'missed', found: 'rank 10: not reached' });
});

const SCALING = suite('scaling', [
  timed('one', { Millrace: 19 }, { curve: { name: 'sort', workers: 1 } }),
  timed('two', { Millrace: 10 }, { curve: { name: 'sort', workers: 2 }, baseline: 'one' }),
  timed('tenth', { Millrace: 0.8 }, { target: 'a tenth of the rows', baseline: 'two' }),
]);

test('scaling is judged by workers and by rows', () => {
  expect(rowOf('two workers', SCALING)).toMatchObject({
    status: 'holds',
    found: '1.90x faster\nleast: 1.90x faster, sort',
  });
  expect(rowOf('ten times', SCALING)).toMatchObject({
    status: 'missed',
    found: 'time: up to 12.5x\nmemory: up to 1.0x',
  });
});

test('scaling has no figures from a wrong answer', async () => {
  const wrong = suite('scaling', SCALING.cases.with(1, { ...SCALING.cases[1], disagreements: ['differ'] }));
  expect(['two workers', 'ten times'].map((work) => rowOf(work, wrong).status)).toEqual(['absent', 'absent']);
  expect(formatSuite(wrong, resultsOf(wrong))).not.toContain('1.90x');
  expect(formatSuite(SCALING, resultsOf(SCALING))).toContain('1.90x');
  expect(await (await drawPage(resultsOf(wrong))).toHtml()).not.toContain('perfect scaling');
});

test("the page has the charts and the targets, and shows a peer's error as text", async () => {
  const joins = suite('join', [query(1, 2, { failure: 'failed', error: '<b>broke</b>' })]);
  const html = await (await drawPage(resultsOf(joins, SCALING))).toHtml();
  for (const text of [
    'perfect scaling',
    'where that of DuckDB or Polars is 1',
    '1.90x faster',
    'absent',
    '&lt;b&gt;broke',
  ]) {
    expect(html).toContain(text);
  }
});

test('where each case has other peers, they share a column', () => {
  const fits = suite('als', [timed('fit', { Millrace: 1, Spark: 4 }), timed('lists', { Millrace: 1, implicit: 2 })]);
  expect(formatSuite(fits, resultsOf(fits))).toMatch(/lists +│ +1.00 s │ +implicit: 2.00 s │ +implicit: 0.50 │/);
});
