import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { userFolder } from './npm-start.js';

const { folder, start, generate, read, results } = userFolder();

test('a generated folder is labelled so, and a step without its file is skipped', () => {
  expect(generate('made', '--rows', '5e3').status).toBe(0);
  for (const file of ['movies.csv', 'movies_metadata.csv']) rmSync(join(folder, 'made', file));
  expect(start('recommender', '--quick', '--data', 'made', '--out', 'bare').status).toBe(0);
  expect(results('bare', 'recommender').generated).toBe(true);
  expect(read('bare/recommender/report.html')).toMatch(/Generated data.*Skipped.*needs movies/s);
});

test('a job that fails says why, without a stack trace, and leaves no results of an earlier run', () => {
  mkdirSync(join(folder, 'wrong/recommender'), { recursive: true });
  writeFileSync(join(folder, 'wrong/ratings.csv'), 'userId,filmId,rating\n1,2,3.5\n');
  writeFileSync(join(folder, 'wrong/recommender/results.json'), '{}');
  const { status, stderr } = start('--data', 'wrong', '--out', 'wrong');
  expect(stderr).toMatch(/movieId.*filmId/s);
  expect(stderr).not.toContain('    at ');
  expect(status).toBe(1);
  expect(existsSync(join(folder, 'wrong/recommender/results.json'))).toBe(false);
  expect(read('wrong/index.html')).toContain('did not finish');
});

test.each([
  [['recomender'], /There is no job "recomender". The jobs are: .*recommender/],
  [['--data', 'empty'], /Looked for ratings.csv, ratings_small.csv, ratings.dat, u.data in:\n.*empty\n.*inner\n/],
  [['--data', 'absent'], /absent is not a folder/],
  [['--data'], /Not enough arguments following: data/],
  [['--out', 'empty/file'], /Cannot write in the folder/],
  [['--dta', 'empty'], /Unknown argument: dta/],
  [['--postgres', 'localhost'], /--postgres must be a URL/],
  [['--download', 'ml-2m'], /There is no edition "ml-2m"/],
])('%j is wrong usage', (args, message) => {
  mkdirSync(join(folder, 'empty/inner'), { recursive: true });
  writeFileSync(join(folder, 'empty/file'), '');
  const { status, stderr } = start(...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
