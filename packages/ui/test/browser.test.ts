import { createSession } from '@millrace/core';
import { ALS, Baseline, RegressionEvaluator } from '@millrace/ml';
import { type Browser, findChromium, launchBrowser, openPage } from '@millrace/services/browser';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serveModel, startUi } from '../dist/index.js';
import { COLUMNS, MARKUP, movies, ratings } from './shop.js';

const PHONE = { viewport: { width: 360, height: 740 } };
const soon = (read) => expect.poll(read, { timeout: 30_000 });
const titlesOf = (list) => list.map(({ item }) => movies[item - 1].title);
const isTooWide = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

describe.skipIf(!findChromium())('in a browser', () => {
  const session = createSession({ workers: 1 });
  const frame = session.createDataFrame(ratings);
  let browser: Browser;
  let model: Awaited<ReturnType<ALS['fit']>>;

  beforeAll(async () => {
    [browser, model] = await Promise.all([launchBrowser(), new ALS({ ...COLUMNS, rank: 4, maxIter: 3 }).fit(frame)]);
  });
  afterAll(() => Promise.all([browser.close(), session.stop()]));

  async function open(starting, query = '', options = {}) {
    const server = await starting;
    const { page, errors, requests } = await openPage(browser, `${server.url}/${query}`, options);
    onTestFinished(async () => {
      await Promise.all([page.close(), server.close()]);
      expect(requests.filter((url) => !url.startsWith(`${server.url}/`))).toEqual([]);
      expect(errors.filter((error) => !error.startsWith('Failed to load resource'))).toEqual([]);
    });
    return { server, page, ranked: () => page.locator('.ranking .title').allTextContents() };
  }
  const dashboard = (query?, options?) => open(serveModel(model, { items: movies, port: 0 }), query, options);

  test("a user's list is reached by keyboard, explained, filtered, and kept in the address", async () => {
    const { page, ranked } = await dashboard();
    await page.getByText('Enter a user id').waitFor();
    for (let stop = 0; stop < 4; stop++) await page.keyboard.press('Tab');
    await page.keyboard.type('7');
    await page.keyboard.press('Enter');
    const list = model.recommend(7, 60);
    await soon(ranked).toEqual(titlesOf(list.slice(0, 10)));
    expect(await page.locator('.why').first().textContent()).toContain(titlesOf(model.explain(7, list[0].item))[0]);
    expect(await page.locator('.rated .figure').first().textContent()).toBe('5');

    await page.getByLabel('Genre').selectOption('Horror');
    await page.reload();
    await soon(ranked).toEqual(titlesOf(list.filter(({ item }) => item % 3 === 0).slice(0, 10)));
    await page.goBack();
    await soon(ranked).toEqual(titlesOf(list.slice(0, 10)));
  });

  test('on a phone, a search leads to similar items, a newcomer gets a list, and titles stay text', async () => {
    const { page, ranked } = await dashboard('?view=similar', PHONE);
    await page.getByLabel('Search titles').fill('onerror');
    await page.getByRole('link', { name: MARKUP }).click();
    await soon(ranked).toEqual(titlesOf(model.similarItems(2, 10)));
    expect(await page.locator('img').count()).toBe(0);

    await page.getByRole('link', { name: 'Newcomer' }).click();
    await page.getByLabel('Genre').selectOption('Musical');
    const musicals = movies.filter(({ genres }) => genres.includes('Musical')).map(({ title }) => title);
    await soon(async () => (await page.locator('.matches .title').allTextContents()).sort()).toEqual(musicals.sort());
    await page.getByLabel('Genre').selectOption('');
    await page.getByLabel('Search titles').fill('stone');
    await page.getByRole('group', { name: 'Rate Garden of Stone' }).getByRole('button', { name: '5' }).click();
    await soon(ranked).toEqual(titlesOf(model.recommendFor([{ item: 4, rating: 5 }], 10)));
    expect(new URL(page.url()).searchParams.get('rate')).toBe('4:5');
    expect(await isTooWide(page)).toBe(false);
    await page.getByRole('button', { name: 'Remove the rating' }).click();
    await page.getByText('Rate a few titles').waitFor();
  });

  test('a plain model offers only what it can, and the page tells of waiting and of errors', async () => {
    const { page, server, ranked } = await open(
      serveModel(await new Baseline(COLUMNS).fit(frame), { port: 0 }),
      '?user=x',
    );
    await page.getByText('no ratings by user "x"').waitFor();
    expect(await page.locator('nav a').allTextContents()).toEqual(['For a user', 'Similar items']);

    const held = new Promise((resolve) => page.route('**/recommendations*', resolve, { times: 1 }));
    await page.getByRole('link', { name: '1', exact: true }).click();
    await page.locator('.ranking').getByText('Loading…').waitFor();
    await (await held).continue();
    await soon(ranked).toHaveLength(10);
    expect(await page.locator('.why').count()).toBe(0);

    await server.close();
    await page.getByRole('button', { name: 'Show more' }).click();
    await page.locator('.ranking').getByRole('button', { name: 'Try again' }).waitFor();
  });

  test('on a phone, a wide plan opens at its root', async () => {
    const { page } = await open(startUi(session, { port: 0 }), '', PHONE);
    await session.range(3).union(session.range(4)).union(session.range(5)).collect();
    const isInView = async () => {
      const { x, width } = await page.locator('.operator').first().boundingBox();
      return x >= 0 && x + width <= PHONE.viewport.width;
    };
    await soon(isInView).toBe(true);
  });

  test('the job view follows a running fit, then a failure, and outlasts its server', async () => {
    const { page, server } = await open(startUi(session, { port: 0 }), '', PHONE);
    await page.getByText('No job has run yet').waitFor();
    const status = () => page.getByLabel('Summary').getByRole('status').textContent();

    // The fit waits in its third validation until the page has been looked at.
    let goOn: () => void;
    const lookedAt = new Promise<void>((resolve) => {
      goOn = resolve;
    });
    let validations = 0;
    const evaluator = new RegressionEvaluator({ labelCol: 'rating' });
    const evaluate = evaluator.evaluateModel.bind(evaluator);
    evaluator.evaluateModel = async (...given) => {
      if (++validations === 3) await lookedAt;
      return evaluate(...given);
    };
    const fitting = new ALS({ ...COLUMNS, rank: 3, maxIter: 5, validation: frame, evaluator }).fit(frame.cache());
    const points = () => page.getByRole('img', { name: 'Training loss' }).locator('circle').count();
    await soon(points).toBe(2);
    expect(await status()).toBe('running');
    await page.getByRole('link', { name: 'fit ALS' }).click();
    goOn();
    await fitting;
    await soon(status).toBe('done');
    expect(await points()).toBe(5);
    expect(await page.getByLabel('Stages').textContent()).toContain('iteration 5 of 5: users');
    expect(await page.locator('.lane rect').count()).toBeGreaterThanOrEqual(10);
    expect(await page.getByLabel('Cached frames').textContent()).toContain(`${ratings.length} rows`);
    expect(await isTooWide(page)).toBe(false);

    await page.getByRole('link', { name: 'Follow the latest job' }).click();
    const sql = `SELECT CAST(concat(id, :text) AS INT)\nFROM range(3) -- ${MARKUP}`;
    const bad = session.sql(sql, { text: MARKUP });
    await expect(bad.collect()).rejects.toThrow();
    await soon(status).toBe('failed');
    expect(await page.locator('.failure').textContent()).toContain('CAST_INVALID_INPUT');
    expect(await page.getByLabel('SQL').locator('pre').textContent()).toBe(sql);
    expect(await isTooWide(page)).toBe(false);
    expect(await page.locator('.graph').textContent()).toContain('<img src=x');
    expect(await page.locator('img').count()).toBe(0);

    await server.close();
    await page.getByText('This is its last state').waitFor();
    expect(await status()).toBe('failed');
  });
});
