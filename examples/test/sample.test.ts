// `npm start` with no arguments, run once.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findChromium, launchBrowser, openPage } from '@millrace/services/browser';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { JOBS } from '../dist/jobs/index.js';
import { userFolder } from './npm-start.js';

const NAMES = JOBS.map(({ name }) => name);
const { folder, start, read, results } = userFolder();
const measured = (job, name) => results('out', job).figures[name].measured;
const rowsOf = (file) =>
  read('out/generated-sample', file)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

let run = {};
beforeAll(() => {
  run = start('--out', 'out');
}, 300_000);

test('every job succeeds, and tells its time and memory', () => {
  expect(run.status, run.stderr).toBe(0);
  expect(run.stdout).toContain('Running on a generated sample');
  expect(run.stdout.match(/whole job +[\d.,]+ s +Peak memory \d+ MB/g)).toHaveLength(NAMES.length);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual([...NAMES, 'generated-sample', 'index.html'].sort());
});

test.each(NAMES)('%s runs every step, is labelled generated, and shows no published figure', (job) => {
  const { figures, ...rest } = JSON.parse(read('out', job, 'results.json'));
  expect(rest).toEqual({ job, generated: true });
  expect(new Set(figures.map(({ name }) => name)).size).toBe(figures.length);
  for (const { name, kind, measured, published } of figures) {
    expect([Number.isFinite(measured), published], name).toEqual([true, undefined]);
    expect(['statistic', 'score', 'parameter', 'time']).toContain(kind);
  }
  const page = read('out', job, 'report.html');
  expect(page).toContain('Generated data');
  expect(page.match(/Skipped|Published:|There is nothing to show/g)).toBe(null);
});

test('counts that went through PostgreSQL and the engine are those of the files', () => {
  const ratings = rowsOf('ratings.csv');
  const perUser = new Map();
  for (const [user] of ratings) perUser.set(user, (perUser.get(user) ?? 0) + 1);
  const sorted = [...perUser.values()].sort((a, b) => a - b);
  const movies = rowsOf('movies.csv');

  expect(measured('scalable', 'ratings')).toBe(ratings.length);
  expect(measured('scalable', 'users')).toBe(perUser.size);
  expect(measured('scalable', 'rated movies')).toBe(new Set(ratings.map((row) => row[1])).size);
  expect(measured('scalable', 'genres')).toBe(new Set(movies.flatMap((row) => row.at(-1).split('|'))).size);
  expect(measured('neighbours', 'mean ratings per user')).toBe(ratings.length / perUser.size);
  expect(measured('neighbours', 'median ratings per user')).toBe((sorted[74] + sorted[75]) / 2);
  expect(measured('hybrid', 'ordered pairs')).toBe(movies.length ** 2);
});

test.each([
  ['scalable', 'test RMSE'],
  ['neighbours', 'ALS RMSE'],
  ['neighbours', 'item-item RMSE'],
  ['hybrid', 'blend RMSE'],
])("%s's %s lies between the planted noise and the spread of the ratings", (job, name) => {
  expect(measured(job, name)).toBeGreaterThan(0.68);
  expect(measured(job, name)).toBeLessThan(0.95);
});

test.skipIf(!findChromium())('a browser opens every report from the index, with no error and no request', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const index = await openPage(browser, pathToFileURL(join(folder, 'out/index.html')));
  expect([index.errors, index.requests]).toEqual([[], []]);
  const links = await index.page.locator('a').evaluateAll((all) => all.map(({ href }) => href));
  expect(links).toHaveLength(NAMES.length);
  for (const [at, link] of links.entries()) {
    const { page, errors, requests } = await openPage(browser, link);
    expect(await page.locator('h1').textContent()).toBe(JOBS[at].title);
    expect(await page.locator('svg:visible, table:visible').count()).toBeGreaterThan(0);
    expect([errors, requests]).toEqual([[], []]);
  }
});
