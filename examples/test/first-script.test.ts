import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { generateMovieLens } from '../dist/generate/index.js';

const SCRIPT = fileURLToPath(new URL('./fixtures/first-script.ts', import.meta.url));
const TSX = createRequire(import.meta.url).resolve('tsx/cli');
const DATA = process.env.MILLRACE_TEST_DATA;

/** The script never stops its session, so one that kept the process alive would run into the timeout. */
function runIn(cwd) {
  const env = { ...process.env, FORCE_COLOR: '0' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [TSX, SCRIPT], {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect([status, stderr]).toEqual([0, '']);
  const scores = [...stdout.matchAll(/\{ item: \d+, score: ([\d.]+) \}/g)].map((match) => Number(match[1]));
  expect(scores).toHaveLength(10);
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  return { stdout, rmse: Number(/^\d\.\d+$/m.exec(stdout)?.[0]) };
}

test.skipIf(!DATA)('the first script runs on ml-latest-small, and ends by itself', () => {
  const { stdout, rmse } = runIn(join(DATA, 'ml-latest-small'));
  expect(stdout).toMatch(/318\D+4\.429\d*\D+317\D+Shawshank/);
  expect(Math.abs(rmse - 0.88)).toBeLessThan(0.02);
});

test('the first script runs on generated files, and ends by itself', () => {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-script-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  generateMovieLens(folder, { rows: 300_000 });
  const { rmse } = runIn(folder);
  // Between the planted noise and the spread of the ratings.
  expect(rmse).toBeGreaterThan(0.68);
  expect(rmse).toBeLessThan(0.95);
});
