import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exitStatus } from '@millrace/examples/command-line';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { queryCase } from '../../dist/engines/query.js';
import { parseOptions } from '../../dist/harness/options.js';
import { runBenchmarks } from '../../dist/harness/run.js';

const folder = mkdtempSync(join(tmpdir(), 'millrace-harness-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

/** Runs a suite for each list of cases, with no Python to be found. */
async function run(lists, overrides = {}) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const suites = lists.map((cases, index) => ({ name: `trial${index}`, cases: () => cases }));
  const options = { ...parseOptions(['--out', folder], suites), python: join(folder, 'no-python'), ...overrides };
  const status = await exitStatus(() => runBenchmarks(options));
  const saved = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
  return { status, output: log.mock.calls.join('\n'), saved, cases: saved.suites[0].cases };
}

const sqlCase = (query) => queryCase({ name: 'query', polars: '', ...query }, { workers: 1, python: 'python3' });
const duckdb = (engine, sql) => ({ ...sqlCase({ sql }).entrants[1], engine });
const node = (engine, script) => ({ engine, command: [process.execPath, '-e', script] });

/** An engine whose runs report the digits of `times` in turn. Its note is its process id and the goal it was given. */
function scripted(engine, times, log = join(folder, 'ignored')) {
  const script = `
    const [log, name, ...times] = process.argv.slice(1);
    let given;
    require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const { kind, input } = JSON.parse(line);
      if (kind === 'open') given = input.goal;
      if (kind === 'run') require('fs').appendFileSync(log, name);
      const reply = kind === 'run' ? { seconds: Number(times.shift()) } : { goal: name.length, note: process.pid + ' ' + given };
      console.log(JSON.stringify(reply));
    });`;
  return { engine, command: [process.execPath, '-e', script, log, engine, ...times] };
}

test('a disagreement fails the run', async () => {
  const sql = 'select * from range(5) t(n) order by n';
  const { status, output } = await run([[sqlCase({ sql, duckdb: `${sql} desc`, sortedBy: ['n'] })]]);
  expect(output).toContain('FAILED query: Millrace and DuckDB disagree: rows in a different order.');
  expect(output).not.toContain('÷');
  expect(status).toBe(1);
});

test('an absent peer is listed with the command that adds it, and does not fail the run', async () => {
  const { status, output } = await run([[sqlCase({ sql: 'select 1 as n' })]]);
  expect(output).toContain('Polars is absent. To add it: npm run bench -- --install-peers');
  expect(output).not.toContain('irspack is absent');
  expect(status).toBe(0);
});

test('an engine that fails, dies, babbles or cannot start is shown as such, and the rest go on', async () => {
  const entrants = [
    duckdb('A', 'select nothing'),
    node('B', 'process.exit(3)'),
    { engine: 'C', command: [join(folder, 'absent')] },
    node('D', 'console.log("Welcome")'),
  ];
  const { status, output } = await run([
    [
      { name: 'broken', entrants },
      { name: 'whole', entrants: [duckdb('A', 'select 1 as n')] },
    ],
  ]);
  expect(output).toMatch(/FAILED broken: A failed.*"nothing"/);
  expect(output).toContain('B failed. Its process ended with status 3.');
  expect(output).toContain('C failed. Its process could not start');
  expect(output).toContain('D failed. It printed a line that is not JSON: Welcome');
  expect(output).toMatch(/whole +│ +[\d.]+ m?s/);
  expect(status).toBe(1);
});

test('a peer that never answers is ended, and the others keep their ratio', async () => {
  const entrants = [scripted('A', '2222'), node('B', 'setInterval(() => {}, 1000)'), scripted('C', '8888')];
  const { status, output } = await run([[{ name: 'stuck', entrants }]], { timeout: 5 });
  expect(output).toMatch(/stuck +│ +2.00 s │ +timed out │ +8.00 s │ +0.25 │/);
  expect(output).toContain('B timed out. It gave no answer in 5 s.');
  expect(status).toBe(1);
});

test('engines take turns, and the median leaves out the warm-up', async () => {
  const log = join(folder, 'turns');
  const { cases } = await run([[{ name: '', entrants: [scripted('A', '9136', log), scripted('B', '1825', log)] }]]);
  expect(readFileSync(log, 'utf8')).toBe('ABABABAB');
  expect(cases[0].engines.map(({ seconds }) => seconds)).toEqual([3, 5]);
});

test('long work is run once, and says so', async () => {
  const { cases, output } = await run([[{ name: '', entrants: [scripted('A', '9136')] }]], { onceOver: 0 });
  expect(cases[0].engines[0].runs).toEqual([9]);
  expect(output).toMatch(/│ +one run │/);
});

test('a process goes on to the next case only if that needs what it keeps', async () => {
  const keeping = (keeps) => ({ name: keeps, entrants: [{ ...scripted('A', '11111111'), keeps }] });
  const { cases } = await run([['x', 'x', 'y'].map(keeping)]);
  const [first, second, third] = cases.map(({ engines }) => engines[0].note);
  expect(second).toBe(first);
  expect(third).not.toBe(first);
});

test('the engine that sets the goal opens first', async () => {
  const entrants = [scripted('A', '1111'), { ...scripted('seven__', '1111'), setsGoal: true }];
  const { cases } = await run([[{ name: '', entrants }]]);
  expect(cases[0].engines[0].note).toMatch(/ 7$/);
});

test('a run that is cut short keeps the suites that it finished', async () => {
  const table = { path: join(folder, 'never.csv'), bytes: 1, generate: () => Promise.reject(new Error('cut')) };
  const entry = { name: 'kept', entrants: [scripted('A', '1111')] };
  const { status, saved } = await run([[entry], [{ ...entry, tables: [table] }]], { dataFolder: folder });
  expect(saved.suites.map(({ name }) => name)).toEqual(['trial0']);
  expect(status).toBe(1);
});
