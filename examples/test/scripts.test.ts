import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { generateSample } from '../dist/generate/index.js';
import { userFolder } from './npm-start.js';

const SCRIPTS = fileURLToPath(new URL('../scripts', import.meta.url));
const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const { folder, read } = userFolder();
generateSample(join(folder, 'data'));
const ratings = read('data/ratings.csv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

const options = { cwd: folder, env: { ...process.env, FORCE_COLOR: '0' }, encoding: 'utf8' };
const command = (name, ...args) => ['--import', TSX, join(SCRIPTS, `${name}.ts`), 'data', ...args];
const run = (name) => execFileSync(process.execPath, command(name), options);

test('there are six scripts, each under 40 lines', () => {
  const names = readdirSync(SCRIPTS).filter((name) => name.endsWith('.ts'));
  expect(names).toHaveLength(6);
  for (const name of names) expect(readFileSync(join(SCRIPTS, name), 'utf8').split('\n').length, name).toBeLessThan(40);
});

test('sql lists comedies, the best first', () => {
  const rows = [...run('sql').matchAll(/^\| (.+?) +\| +([\d.]+) \| +\d+ \|$/gm)];
  expect(rows).toHaveLength(10);
  const means = rows.map((row) => Number(row[2]));
  expect(means).toEqual(means.toSorted((a, b) => b - a));
  const comedies = read('data/movies.csv')
    .replaceAll('""', '"')
    .match(/^.*Comedy.*$/gm)
    .join();
  for (const [, title] of rows) expect(comedies).toContain(title);
});

test("typed-rows counts a user's ratings", () => {
  const [, user, votes] = /^User (\d+) rated (\d+) movies, with a mean of \d\.\d\d\n/
    .exec(run('typed-rows'))
    .map(Number);
  expect(ratings.filter((row) => row[0] === user)).toHaveLength(votes);
});

test('udf moves the article', () => {
  expect(run('udf')).toMatch(/\| (.+), The (\(\d+\)) +\| The \1 \2/);
});

test('parquet reads back the ratings of a year', () => {
  const in2016 = ratings.filter((row) => new Date(row[3] * 1000).getUTCFullYear() === 2016);
  expect(run('parquet')).toMatch(new RegExp(`2016 \\| +${in2016.length} \\|`));
});

test('tuning prefers the stronger penalty on so few ratings', () => {
  expect(run('tuning')).toMatch(/regParam: 0.15.*\nTest RMSE: 0\.[78]/);
});

test('serve answers with movies that the user has not rated', async () => {
  const server = spawn(process.execPath, command('serve', 'out/movies.model', '0'), {
    ...options,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\/users\/1/.exec(String(await once(server.stdout, 'data')));
  const { items } = await (await fetch(url)).json();
  expect(items).toHaveLength(10);
  expect(ratings.filter(([user, movie]) => user === 1 && items.some(({ item }) => item === movie))).toEqual([]);
  expect((await fetch(`${url}99999`)).status).toBe(404);
});
