import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const DATA = process.env.MILLRACE_TEST_DATA;

function run(script, ...args) {
  const path = fileURLToPath(new URL(`../dist/${script}.js`, import.meta.url));
  return spawnSync(process.execPath, [path, ...args], { encoding: 'utf8' });
}

test("the studies suite times item-item at the study's size, a loaded model and start-up", () => {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const queries = ['item-item', 'loaded', 'start-up'].flatMap((name) => ['--query', name]);
  const { status, stdout } = run('main', 'studies', '--data', folder, '--out', folder, ...queries);
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/RMSE \d\.\d{4}.*4200 lists.*recommend from a loaded model.*start-up/s);
  const ratings = readFileSync(join(folder, 'item-sample/ratings.csv'), 'utf8').trim().split('\n').slice(1);
  expect(Math.round(ratings.length / 1000)).toBe(55);
  expect(new Set(ratings.map((line) => line.split(',')[1])).size).toBe(500);
});

test.skipIf(!DATA)(
  'on ml-latest-small, a model tuned without the test rows has an RMSE of 0.845 or less',
  () => {
    const { status, stdout, stderr } = run('accuracy', join(DATA, 'ml-latest-small'));
    expect(status, stderr).toBe(0);
    expect(Number(/tuned for RMSE\D+(\d\.\d{4})/.exec(stdout)[1])).toBeLessThanOrEqual(0.845);
  },
  300_000,
);

test('the accuracy script needs a folder', () => {
  expect(run('accuracy')).toMatchObject({ status: 2, stderr: expect.stringContaining('Name one folder') });
});
