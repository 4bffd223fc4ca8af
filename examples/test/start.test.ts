import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { generateMovieLens } from '../dist/generate/index.js';

const START = fileURLToPath(new URL('../dist/start.js', import.meta.url));
const DATA = process.env.MILLRACE_TEST_DATA;
const folder = mkdtempSync(join(tmpdir(), 'millrace-start-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** As npm runs it: in another folder than the user's. */
function start(...args) {
  const env = { ...process.env, INIT_CWD: folder };
  return spawnSync(process.execPath, [START, ...args], { env, encoding: 'utf8', timeout: 100_000 });
}

function results(out) {
  const { figures, ...rest } = JSON.parse(readFileSync(join(folder, out, 'recommender/results.json'), 'utf8'));
  return { ...rest, figures: Object.fromEntries(figures.map(({ name, measured }) => [name, measured])) };
}

const picks = (stdout) => stdout.split('Ten movies for user 1\n')[1].match(/^\| +\d+ \| +[\d.]+ \| \S/gm);

test('with no data it runs on a generated sample, and says so', () => {
  const { status, stdout, stderr } = start('--out', 'sample');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('Running on a generated sample');
  expect(picks(stdout)).toHaveLength(10);
  const { job, generated, figures } = results('sample');
  expect([job, generated, figures.ratings]).toEqual(['recommender', true, 100_000]);
  // Between the planted noise and the spread of the ratings.
  expect(figures['test RMSE']).toBeGreaterThan(0.68);
  expect(figures['test RMSE']).toBeLessThan(0.95);
});

test.skipIf(!DATA)('on ml-latest-small, found among other folders, it scores as Spark does', () => {
  const { status, stdout } = start('recommender', '--data', DATA, '--out', 'real');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Shawshank Redemption, The \(1994\).*Godfather, The \(1972\)/s);
  expect(picks(stdout)).toHaveLength(10);
  const { generated, figures } = results('real');
  expect([generated, figures.ratings, figures['rated movies']]).toEqual([false, 100_836, 9724]);
  expect(Math.abs(figures['test RMSE'] - 0.88)).toBeLessThan(0.02);
});

test('ratings without titles are enough', () => {
  generateMovieLens(join(folder, 'bare'), { rows: 5000 });
  rmSync(join(folder, 'bare/movies.csv'));
  const { status, stdout } = start('--data', 'bare', '--out', 'bare');
  expect(stdout).toContain('movies are shown by id');
  expect([status, results('bare').figures.ratings]).toEqual([0, 5000]);
});

test('a job that fails says why, without a stack trace', () => {
  mkdirSync(join(folder, 'wrong'));
  writeFileSync(join(folder, 'wrong/ratings.csv'), 'userId,filmId,rating\n1,2,3.5\n');
  const { status, stderr } = start('--data', 'wrong', '--out', 'wrong');
  expect(stderr).toMatch(/movieId.*filmId/s);
  expect(stderr).not.toContain('    at ');
  expect(status).toBe(1);
});

test.each([
  [['recomender'], /There is no job "recomender". The jobs are: recommender/],
  [['--data', 'empty'], /Looked for ratings.csv and ratings_small.csv in:\n.*empty\n.*inner\n/],
  [['--data', 'absent'], /absent is not a folder/],
  [['--data'], /Not enough arguments following: data/],
  [['--out', 'empty/file'], /Cannot make the folder/],
  [['--dta', 'empty'], /Unknown argument: dta/],
])('%j is wrong usage', (args, message) => {
  mkdirSync(join(folder, 'empty/inner'), { recursive: true });
  writeFileSync(join(folder, 'empty/file'), '');
  const { status, stderr } = start(...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
