import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findChromium, launchBrowser, openPage } from '@millrace/services/browser';
import { parseString } from 'fast-csv';
import { expect, onTestFinished, test } from 'vitest';
import { generateAllFiles, generateMovieLens } from '../dist/generate/index.js';
import { userFolder } from './npm-start.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const SIZE = { users: 60, movies: 500 };
const { folder, start, read, results } = userFolder();

function run(data, out) {
  const { status, stderr } = start('eda', '--data', data, '--out', out);
  expect(status, stderr).toBe(0);
  const figures = Object.values(results(out, 'eda').figures);
  return Object.fromEntries(figures.map(({ name, measured }) => [name, measured]));
}

test('its counts are those of a plain reading of the files', async () => {
  generateAllFiles(join(folder, 'all'), { rows: 4000 }, SIZE);
  const parse = (file) => parseString(read('all', file)).toArray();
  const [[header, ...records], [, ...links], [, ...ratings]] = await Promise.all(
    ['movies_metadata.csv', 'links.csv', 'ratings.csv'].map(parse),
  );
  const whole = records
    .filter((fields) => fields.length === header.length)
    .map((fields) => Object.fromEntries(header.map((name, at) => [name, fields[at]])));
  const films = new Map(whole.filter((film) => film.release_date).map((film) => [film.id, film]));
  const tmdbIds = new Map(links.map(([movieId, , tmdbId]) => [movieId, tmdbId]));
  const earning = [...films.values()].filter((film) => film.belongs_to_collection && film.revenue > 0);
  const means = earning.map(({ belongs_to_collection }) => {
    const members = earning.filter((film) => film.belongs_to_collection === belongs_to_collection);
    return members.reduce((total, film) => total + Number(film.revenue), 0) / members.length;
  });

  expect(run('all', 'made')).toMatchObject({
    'metadata lines': read('all', 'movies_metadata.csv').trim().split('\n').length - 1,
    'metadata records': records.length,
    'broken records': 6,
    'repeated ids': whole.length - new Set(whole.map(({ id }) => id)).size,
    films: films.size,
    'films with a known return': [...films.values()].filter((film) => film.budget > 0 && film.revenue > 0).length,
    'ratings joined through links': ratings.filter(([, movieId]) => films.has(tmdbIds.get(movieId))).length,
    "ratings joined the study's way": ratings.filter(([, movieId]) => films.has(movieId)).length,
    'highest mean revenue of a franchise': Math.max(...means),
  });
});

test('on ratings alone it fits both models, and names the files that it lacks', () => {
  generateMovieLens(join(folder, 'bare'), { rows: 4000 }, SIZE);
  rmSync(join(folder, 'bare/movies.csv'));
  const figures = run('bare', 'few');
  expect(figures['SVD RMSE, held-out ratings']).toBeGreaterThan(figures['SVD RMSE over all cells, merged data']);
  const page = read('few/eda/report.html');
  for (const file of ['movies_metadata', 'movies', 'keywords', 'credits', 'ratings_small']) {
    expect(page).toContain(`needs ${file}.csv`);
  }
});

test.skipIf(!findChromium())("with MovieLens's files only, a title with markup stays text in a browser", async () => {
  const movies = generateMovieLens(join(folder, 'markup'), { rows: 4000 }, SIZE);
  const rows = movies.map(({ id }) => `${id},</script><img src=${id}> (${1950 + (id % 50)}),<i>Drama|War\n`);
  writeFileSync(join(folder, 'markup/movies.csv'), `movieId,title,genres\n${rows.join('')}`);
  const { status, stderr } = start('eda', 'recommender', '--quick', '--data', 'markup', '--out', 'text');
  expect(status, stderr).toBe(0);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  for (const job of ['eda', 'recommender']) {
    const { page, errors, requests } = await openPage(browser, pathToFileURL(join(folder, 'text', job, 'report.html')));
    expect(await page.locator('td:visible', { hasText: '</script><img' }).count()).toBeGreaterThan(9);
    expect([await page.locator('img').count(), errors, requests]).toEqual([0, [], []]);
  }
});

test.skipIf(!DATA)('on The Movies Dataset, it counts as pandas does, and shows a film under its wrong title', () => {
  expect(run(DATA, 'real')).toMatchObject({
    'metadata records': 5000,
    films: 4995,
    'ratings joined through links': 73_840,
    "ratings joined the study's way": 19_269,
    'most given rating': 4,
  });
  expect(read('real/eda/report.html')).toMatch(/The Shawshank Redemption<\/td><td[^>]*>The Million Dollar Hotel/);
  // With only the head of the metadata, nothing else is the study's.
  const compared = Object.values(results('real', 'eda').figures).filter(({ published }) => published !== undefined);
  expect(compared.map(({ name }) => name)).toEqual(['most given rating']);
});
