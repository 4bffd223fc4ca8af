import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { findChromium, launchBrowser, openPage } from '@millrace/services/browser';
import { afterAll, expect, test } from 'vitest';
import { cellsOf, lines, MOVIES, RATINGS, workspace } from './support.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const { millrace, start } = workspace({
  'u.data': lines(
    RATINGS.map((row) => [...row, 881_250_949]),
    '\t',
  ),
  'movies.csv': MOVIES,
  'reviews.csv': lines([['reader', 'book', 'stars'], ...RATINGS.map(([u, i, rating]) => [`r/${u}`, `b-${i}`, rating])]),
  'pandas.csv': lines([['userId', 'movieId', 'rating'], ...RATINGS.map((row) => row.map((cell) => cell.toFixed(1)))]),
  'books.csv': 'title,book\nThird,b-3\n',
});

const browser = findChromium() ? await launchBrowser() : undefined;
afterAll(() => browser?.close());

async function firstTitleInBrowser(url, user) {
  const { page } = await openPage(browser, url);
  await page.getByLabel('User id').fill(String(user));
  await page.keyboard.press('Enter');
  return page.locator('.ranking .title').first().textContent();
}

/** The two commands, and then the page and one user's best item. */
async function trainAndServe(ratings, items, user, ...options) {
  const trained = await millrace('train', ratings, '--out', 'a.model', ...options);
  expect(trained).toMatchObject({ status: 0, stderr: '' });
  const { child, ended, waitFor } = start(['serve', 'a.model', '--items', items, '--port', '0']);
  const [url] = await waitFor(/http:\/\/127\.0\.0\.1:\d+(?= )/);
  expect(await (await fetch(url)).text()).toMatch(/^<!doctype html>/i);
  const answer = await (await fetch(`${url}/api/users/${encodeURIComponent(user)}/recommendations?k=1`)).json();
  expect((await fetch(`${url}/api/users/99999/recommendations`)).status).toBe(404);
  if (browser) expect(await firstTitleInBrowser(url, user)).toBe(answer.items[0].title);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
  return { printed: trained.stdout, best: answer.items[0] };
}

test('a file with tabs and no header is served', async () => {
  const { printed, best } = await trainAndServe('u.data', 'movies.csv', 1, '--holdout', '0');
  expect(printed).toMatch(/^user: +column 1 \(by position\)\nitem: +column 2 .*\nrating: column 3 /);
  expect(best).toMatchObject({ item: 3, title: 'Film 3, The', genres: ['Comedy'] });
});

test('a file with text ids is served', async () => {
  const { best } = await trainAndServe('reviews.csv', 'books.csv', 'r/1');
  expect(best).toMatchObject({ item: 'b-3', title: 'Third' });
});

test('a file whose ids are written as 1.0 is served', async () => {
  const { best } = await trainAndServe('pandas.csv', 'movies.csv', 1, '--holdout', '0');
  expect(best).toMatchObject({ item: 3, title: 'Film 3, The' });
});

test.skipIf(!DATA)('ml-latest-small is served, by a model that beats the biases', async () => {
  const [ratings, movies] = ['ratings.csv', 'movies.csv'].map((name) => join(DATA, 'ml-latest-small', name));
  const { printed, best } = await trainAndServe(ratings, movies, 1);
  expect(printed).toContain('100,836 ratings of 9,724 items by 610 users, from 0.5 to 5');
  const [, own, biases] = cellsOf(printed);
  expect(Number(own[1])).toBeLessThan(Number(biases[1]));
  expect(best.title).toMatch(/\(\d{4}\)/);
});

test('a port in use is one line', async () => {
  await millrace('train', 'u.data', '--out', 'b.model', '--model', 'baseline', '--holdout', '0');
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address();
  const result = await millrace('serve', 'b.model', '--port', String(port)).finally(() => other.close());
  const stderr = expect.stringMatching(new RegExp(`^millrace: error: Port ${port} .* in use.*\n$`));
  expect(result).toEqual({ status: 1, stdout: '', stderr });
});
