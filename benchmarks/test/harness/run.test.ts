import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exitStatus } from '@millrace/examples/command-line';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { queryCase } from '../../dist/engines/query.js';
import { measure } from '../../dist/harness/measure.js';
import { parseOptions } from '../../dist/harness/options.js';
import { runBenchmarks } from '../../dist/harness/run.js';

const folder = mkdtempSync(join(tmpdir(), 'millrace-harness-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

async function run(...cases) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const status = await exitStatus(() => runBenchmarks(parseOptions([], [{ name: 'trial', cases: () => cases }])));
  return { status, output: log.mock.calls.join('\n') };
}

function duckdb(engine, sql) {
  const { entrants } = queryCase({ name: '', sql }, 1);
  return { ...entrants.find((entrant) => entrant.engine === 'DuckDB'), engine };
}

test('a disagreement fails the run', async () => {
  const sql = 'select * from range(5) t(n) order by n';
  const query = { name: 'order', sql, dialects: { DuckDB: `${sql} desc` }, sortedBy: ['n'] };
  const { status, output } = await run(queryCase(query, 1));
  expect(output).toContain('FAILED order: Millrace and DuckDB disagree: rows in a different order.');
  expect(output).not.toContain('÷');
  expect(status).toBe(1);
});

test('an engine that fails, dies or cannot start is shown as such, and the rest go on', async () => {
  const { status, output } = await run(
    {
      name: 'broken',
      entrants: [
        duckdb('A', 'select nothing'),
        { engine: 'B', command: [process.execPath, '-e', 'process.exit(3)'] },
        { engine: 'C', command: [join(folder, 'absent')] },
      ],
    },
    { name: 'whole', entrants: [duckdb('A', 'select 1 as n')] },
  );
  expect(output).toMatch(/FAILED broken: A failed.*"nothing"/);
  expect(output).toContain('B failed. Its process ended with status 3.');
  expect(output).toContain('C failed. Its process could not start');
  expect(output).toMatch(/whole +│ +[\d.]+ m?s/);
  expect(status).toBe(1);
});

test('engines take turns, and the median leaves out the warm-up', async () => {
  const log = join(folder, 'turns');
  const script = `
    const [log, name, ...times] = process.argv.slice(1);
    require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const isRun = JSON.parse(line).kind === 'run';
      if (isRun) require('fs').appendFileSync(log, name);
      console.log(JSON.stringify(isRun ? { seconds: Number(times.shift()) } : {}));
    });`;
  const scripted = (engine, times) => ({ engine, command: [process.execPath, '-e', script, log, engine, ...times] });
  const { engines } = await measure({ name: '', entrants: [scripted('A', '9136'), scripted('B', '1825')] }, 3);
  expect(readFileSync(log, 'utf8')).toBe('ABABABAB');
  expect(engines.map(({ seconds }) => seconds)).toEqual([3, 5]);
});
