import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { workerCounts } from '../dist/suites/scaling.js';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** As npm runs it: in another folder than the user's. */
function bench(...args) {
  const env = { ...process.env, INIT_CWD: folder, MILLRACE_BENCH_DATA: 'data' };
  return spawnSync(process.execPath, [MAIN, ...args], { env, encoding: 'utf8' });
}

test.each([
  ['ratings', 11],
  ['groupby', 10],
  ['join', 5],
  ['scaling', 4],
])('the engines agree on %s', (suite, count) => {
  const { status, stdout } = bench(suite, '--rows', '3k', '--workers', '2', '--json', 'results.json');
  expect(stdout).toContain(`${suite}: 3,000 generated rows`);
  expect(status, stdout).toBe(0);
  const { suites, versions, hardware } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
  expect(Object.keys(versions)).toEqual(['Millrace', 'DuckDB', 'Node']);
  expect(hardware.cores).toBeGreaterThan(0);
  expect(suites[0].cases).toHaveLength(count);
  for (const { runs, checksum, peakBytes } of suites[0].cases.flatMap(({ engines }) => engines)) {
    expect(runs).toHaveLength(3);
    expect(checksum.rows).toBeGreaterThan(0);
    expect(peakBytes).toBeGreaterThan(10e6);
  }
});

test('very large plans give the sums that arithmetic does', () => {
  const { status, stdout } = bench('plans');
  expect(stdout.match(/x (slower|faster)/g), stdout).toHaveLength(4);
  expect(status).toBe(0);
});

test('a query is chosen by name, and only its data is generated, once', () => {
  const args = ['--query', 'SMALL on', '--rows', '1000', '--data', 'kept'];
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
  [['--rows', '1M', '--rows', '2M'], '--rows may be given only once'],
  [['--workers', '0'], '--workers must be a whole number of at least 1'],
  [['--runs', '1'], '--runs must be a whole number of at least 3'],
  [['join', '--query', 'nothing'], 'big on int'],
  [['--json', 'absent/results.json'], 'is missing or read-only'],
  [['--row', '5'], 'Unknown argument: row'],
])('%j is refused before any work', (args, message) => {
  const { status, stderr } = bench(...args);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('Generating');
  expect(status).toBe(2);
});

test('scaling doubles the workers up to all cores', () => {
  expect([1, 2, 12].map(workerCounts)).toEqual([[1], [1, 2], [1, 2, 4, 8, 12]]);
});
