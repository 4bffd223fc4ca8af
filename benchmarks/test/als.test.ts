import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

test('the als suite times each kind of work, and gives a fit its accuracy', () => {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const json = join(folder, 'results.json');
  const queries = ['blocks', 'one thread, rank 10', 'iterations, rank 10', 'top 10'].flatMap((name) => [
    '--query',
    name,
  ]);
  const args = [
    MAIN,
    'als',
    '--rows',
    '3k',
    '--engine',
    'millrace',
    '--data',
    folder,
    '--out',
    folder,
    '--json',
    json,
    ...queries,
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/RMSE \d\.\d{4}/);
  const timings = JSON.parse(readFileSync(json, 'utf8')).suites[0].cases.flatMap(({ engines }) => engines);
  expect(timings.map(({ engine }) => engine).join()).toBe(
    'Millrace,scalar,bare loop,Millrace,Millrace,Millrace,Millrace',
  );
  for (const { seconds } of timings) expect(seconds).toBeGreaterThan(0);
});
