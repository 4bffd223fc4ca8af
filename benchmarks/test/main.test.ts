import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseCount } from '../dist/harness/options.js';
import { workerCounts } from '../dist/suites/scaling.js';
import { benchInFolder } from './bench.js';

const { folder, bench, results } = benchInFolder();

test.each([
  ['ratings', 11],
  ['groupby', 10],
  ['join', 5],
])(
  'Millrace and DuckDB agree on %s, in every shape',
  (suite, count) => {
    const { status, stdout } = bench(suite, '--rows=3k', '--engine=duckdb', '--shape=all', '--json=copy.json');
    expect(stdout).toContain(`${suite}: 3,000 generated rows`);
    expect(stdout).toContain('÷ plain');
    expect(status, stdout).toBe(0);
    const { suites, hardware } = results();
    expect(JSON.parse(readFileSync(join(folder, 'copy.json'), 'utf8'))).toEqual(results());
    expect(hardware.cores).toBeGreaterThan(0);
    expect(suites.map(({ cases }) => cases.length)).toEqual([count, count, count, count, count]);
    for (const { engines } of suites.flatMap(({ cases }) => cases)) {
      expect(engines.map(({ engine }) => engine)).toEqual(['Millrace', 'DuckDB']);
      expect(engines[0].parallelism.tasks).toBeGreaterThan(0);
      for (const { runs, checksum, peakBytes } of engines) {
        expect(runs).toHaveLength(3);
        expect(checksum.rows).toBeGreaterThan(0);
        expect(peakBytes).toBeGreaterThan(10e6);
      }
    }
  },
  120_000,
);

test('scaling varies the workers, the rows and the memory', () => {
  const { status, stdout } = bench('scaling', '--rows=10k', '--workers=2', '--query=sort');
  expect(status, stdout).toBe(0);
  const rows = results().suites[0].cases.map(({ name, engines }) => [name, engines[0].checksum.rows]);
  expect(Object.fromEntries(rows)).toEqual({
    'sort by timestamp, 1 worker': 10_000,
    'sort by timestamp, 2 workers': 10_000,
    'sort by timestamp, a tenth of the rows': 1000,
    'sort by timestamp, under 256MB': 10_000,
  });
});

test('very large plans give the sums that arithmetic does', () => {
  const { status, stdout } = bench('plans');
  expect(stdout.match(/x (slower|faster)/g), stdout).toHaveLength(4);
  expect(status).toBe(0);
});

test('a query is chosen by name, and only its data is generated, once', () => {
  const args = ['--query', 'SMALL on', '--rows', '1000', '--data', 'kept', '--engine', 'millrace'];
  const { stdout } = bench(...args);
  expect(stdout).toContain('small on int');
  expect(stdout).not.toContain('medium');
  expect(readdirSync(join(folder, 'kept/join-1000'))).toEqual(['small.csv', 'x.csv']);
  const written = () => statSync(join(folder, 'kept/join-1000/x.csv')).mtimeMs;
  const before = written();
  expect(bench(...args).status).toBe(0);
  expect(written()).toBe(before);
});

test.each([
  [['ratings', 'ratngs'], 'There is no suite "ratngs". The suites are: ratings, groupby, join'],
  [['--rows', 'many'], '--rows must be a whole number of at least 1000'],
  [['--rows', '2,5M'], '--rows must be a whole number of at least 1000, but is "2,5M"'],
  [['--rows', '1M', '--rows', '2M'], '--rows may be given only once'],
  [['--workers', '0'], '--workers must be a whole number of at least 1'],
  [['--runs', '1'], '--runs must be a whole number of at least 3'],
  [['join', '--query', 'nothing'], 'big on int'],
  [['--json', 'absent/results.json'], 'is missing or read-only'],
  [['--engine', 'duckdb,pandas'], 'There is no engine "pandas". The engines are: Millrace, DuckDB'],
  [['--shape', 'round'], 'There is no shape "round"'],
  [['als', '--shape', 'text'], '--shape applies only to these suites: ratings, groupby, join'],
  [['als', '--query', 'NDCG', '--engine', 'duckdb'], 'need a peer that is absent'],
  [['--python', './absent'], 'absent does not run as Python 3'],
  [['ratings', '--rows', '9000000M'], 'GB free. Pass fewer --rows'],
  [['ratings', '--rows', '1k', '--data', fileURLToPath(import.meta.url)], 'Pass another --data'],
  [['--row', '5'], 'Unknown argument: row'],
])('%j is refused before any work', (args, message) => {
  const { status, stderr } = bench(...args);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('Generating');
  expect(status).toBe(2);
});

test('a count may have its thousands set apart', () => {
  const counts = ['2,500,000', '2_500k', '2.5M'].map((text) => parseCount('rows', text, 1));
  expect(counts).toEqual([2_500_000, 2_500_000, 2_500_000]);
});

test('scaling doubles the workers up to all cores', () => {
  expect([1, 2, 12].map(workerCounts)).toEqual([[1], [1, 2], [1, 2, 4, 8, 12]]);
});
