import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { createSession } from '@millrace/core';
import { ALS, Baseline, ContentBased, Hybrid, ItemKNN, TruncatedSVD } from '@millrace/ml';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serveModel } from '../dist/index.js';
import { COLUMNS, movies, ratings } from './shop.js';

const session = createSession({ workers: 1 });
const frame = session.createDataFrame(ratings);
let model: Awaited<ReturnType<ALS['fit']>>;
let server: Awaited<ReturnType<typeof serveModel>>;

beforeAll(async () => {
  model = await new ALS({ ...COLUMNS, rank: 4, maxIter: 3 }).fit(frame);
  server = await serveModel(model, { items: session.createDataFrame(movies), port: 0 });
});
afterAll(() => Promise.all([server.close(), session.stop()]));

async function ask(path, body?, { url } = server) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url + path, body === undefined ? {} : { method: 'POST', body: text });
  return { status: response.status, ...(await response.json()) };
}

/** Unlike `fetch`, it sends the path and the Host header as they are given. */
async function askRaw(path, headers = {}) {
  const [response] = await once(request(server.url, { path, headers }).end(), 'response');
  return { status: response.statusCode, ...(await json(response)) };
}

async function serve(served, options = {}) {
  const own = await serveModel(served, { port: 0, ...options });
  onTestFinished(own.close);
  return (path, body?) => ask(path, body, own);
}

const described = (list) =>
  list.map((entry) => {
    const { title, genres } = movies[entry.item - 1];
    return { ...entry, title, genres: genres.split('|') };
  });

describe('lists', () => {
  test("are the model's own, with titles and genres", async () => {
    const given = [{ item: 3, rating: 5 }];
    expect(await ask('/api/users/7/recommendations')).toEqual({
      status: 200,
      items: described(model.recommend(7, 10)),
    });
    expect((await ask('/api/items/2/similar?k=3')).items).toEqual(described(model.similarItems(2, 3)));
    expect((await ask('/api/recommendations', { ratings: given, k: 4 })).items).toEqual(
      described(model.recommendFor(given, 4)),
    );
  });

  test('HEAD gives the headers alone', async () => {
    const response = await fetch(`${server.url}/api/users/7/recommendations`, { method: 'HEAD' });
    const seen = [response.status, response.headers.get('content-type'), await response.text()];
    expect(seen).toEqual([200, 'application/json', '']);
  });

  test('a genre filters before the list is cut', async () => {
    const horror = model.recommend(7, 60).filter(({ item }) => item % 3 === 0);
    expect((await ask('/api/users/7/recommendations?k=5&genre=horror')).items).toEqual(described(horror.slice(0, 5)));
  });

  test('why names the ratings that add most', async () => {
    const [{ item, why }] = (await ask('/api/users/7/recommendations?k=1&why=true')).items;
    expect(why).toEqual(described(model.explain(7, item, 3)));
  });

  test("a user's ratings come highest first", async () => {
    const own = ratings.filter(({ userId }) => userId === 7).map(({ rating }) => rating);
    const { items, total } = await ask('/api/users/7/ratings?k=1000');
    expect(items.map(({ rating }) => rating)).toEqual(own.sort().reverse());
    expect(total).toBe(own.length);
  });

  test('a search ignores accents, case and order, and puts the beginnings of words first', async () => {
    const found = async (q) => (await ask(`/api/items?q=${q}`)).items.map(({ item }) => item);
    expect(await found('the AMELIES')).toEqual([1]);
    expect((await found('garden')).indexOf(3)).toBe(2);
    expect((await found('4'))[0]).toBe(4);
    expect(await found('.*')).toEqual([]);
  });
});

describe('models and items', () => {
  const content = new ContentBased({ ...COLUMNS, items: session.createDataFrame(movies), featuresCol: 'genres' });
  test.each([
    ['Baseline', new Baseline(COLUMNS)],
    ['ItemKNN', new ItemKNN(COLUMNS)],
    ['TruncatedSVD', new TruncatedSVD({ ...COLUMNS, rank: 3 })],
    ['ContentBased', content],
    ['Hybrid', new Hybrid({ ...COLUMNS, recommenders: [new Baseline(COLUMNS), content] })],
  ])('%s is served, and says what it cannot do', async (kind, estimator) => {
    const other = await estimator.fit(frame);
    const get = await serve(other);
    expect(await get('/api/model')).toMatchObject({ kind, users: 40, explains: false, takesNewcomers: false });
    expect((await get('/api/users/1/recommendations')).items).toEqual(other.recommend(1, 10));
    expect((await get('/api/items/1/similar')).items).toEqual(other.similarItems(1, 10));
    expect((await get('/api/recommendations', { ratings: [{ item: 1, rating: 5 }] })).status).toBe(501);
  });

  test.each([
    ['text', (id) => `a/b %2F?é${id}`],
    ['digits as text', (id) => `00${id}`],
    ['longs beyond 2^53', (id) => 2n ** 60n + BigInt(id)],
  ])('ids may be %s', async (_, idOf) => {
    const rows = ratings.map(({ userId, movieId, rating }) => ({ user: idOf(userId), item: idOf(movieId), rating }));
    const other = await new ALS({ rank: 2, maxIter: 1 }).fit(session.createDataFrame(rows));
    const get = await serve(other, { items: movies.map(({ movieId, title }) => ({ id: idOf(movieId), title })) });
    const [best] = other.recommend(idOf(7), 1);
    const { title } = movies.find(({ movieId }) => idOf(movieId) === best.item);
    const { items } = await get(`/api/users/${encodeURIComponent(idOf(7))}/recommendations?k=1`);
    expect(items).toEqual([{ item: String(best.item), score: best.score, title }]);
    expect((await get('/api/recommendations', { ratings: [{ item: items[0].item, rating: 5 }] })).status).toBe(200);
  });

  test.each([
    ['by name', [{ year: 1999, name: 'One', MOVIEID: '1', category: 'A, B' }]],
    ['by content', [{ _c0: 1, _c1: 'One', _c2: 'A|B' }]],
    ['as lists', [{ id: 1, title: 'One', genres: ['A', 'B'] }]],
  ])('columns of items are found %s', async (_, rows) => {
    for (const items of [rows, session.createDataFrame(rows)]) {
      const get = await serve(model, { items });
      expect(await get('/api/items/1')).toMatchObject({ item: 1, title: 'One', genres: ['A', 'B'] });
    }
  });

  test('items of which the model knows none are refused', async () => {
    await expect(serve(model, { items: [{ title: 'One', id: 1 }] })).rejects.toThrow("items' column `title`");
  });
});

describe('bad input', () => {
  const one = [{ item: 1, rating: 5 }];
  test.each([
    [404, '/api/users/999/recommendations', undefined, 'user "999"'],
    [404, '/api/users/1.5/recommendations', undefined, 'user "1.5"'],
    [404, '/api/users/%E0%A4/recommendations', undefined, 'no ratings by user'],
    [404, '/api/items/9999999999999999999/similar', undefined, 'does not know item'],
    [404, '/api/users/1/recommendations?genre=Dramma', undefined, 'Drama'],
    [404, '/api/recommendations', { ratings: [...one, { item: 999, rating: 1 }] }, 'item "999"'],
    ...['0', '-1', '1.5', 'ten', '', '1001'].map((k) => [400, `/api/items/1/similar?k=${k}`, undefined, 'k must be']),
    [400, '/api/recommendations', '{"ratings":', 'not JSON'],
    [400, '/api/recommendations', 'null', 'The body must be'],
    [400, '/api/recommendations', { ratings: [] }, 'at least one'],
    [400, '/api/recommendations', { ratings: [null] }, 'ratings[0].item'],
    [400, '/api/recommendations', { ratings: [{ item: 1, rating: '5' }] }, 'ratings[0].rating'],
    [400, '/api/recommendations', { ratings: one, k: '3' }, 'k must be'],
    [400, '/api/recommendations', { rating: one }, 'ratings'],
    [405, '/api/recommendations', undefined, 'takes POST'],
  ])('%i for %s %j', async (status, path, body, cause) => {
    expect(await ask(path, body)).toEqual({ status, code: expect.any(String), error: expect.stringContaining(cause) });
  });

  test('a body may have 1 MB and no more, whether or not its length is declared', async () => {
    const padded = (bytes) => JSON.stringify({ ratings: one }).padEnd(bytes);
    expect((await ask('/api/recommendations', padded(1e6))).status).toBe(200);
    expect(await ask('/api/recommendations', padded(1e6 + 1))).toMatchObject({ status: 413, code: 'BODY_TOO_LARGE' });
    const body = new Blob([padded(3e6)]).stream();
    expect((await fetch(`${server.url}/api/recommendations`, { method: 'POST', body, duplex: 'half' })).status).toBe(
      413,
    );
  });

  test('only loopback names are answered', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    for (const host of ['localhost:1', '[::1]:1']) expect((await askRaw('/api/model', { host })).status).toBe(200);
    for (const host of ['shop.example', '127.0.0.1.example', 'localhost.example'])
      expect(await askRaw('/', { host })).toMatchObject({ status: 403, code: 'HOST_NOT_ALLOWED' });
    expect(await askRaw('/', { host: 'a b' })).toMatchObject({ status: 400, code: 'MALFORMED_REQUEST' });
  });

  test.each(['/../index.js', '/assets/../../index.js', '/assets/..%2F..%2Findex.js', '/assets/'])(
    '%s is no file',
    async (path) => expect(await askRaw(path)).toMatchObject({ status: 404, code: 'UNKNOWN_ROUTE' }),
  );

  test('a port in use is one line, and closing frees a port', async () => {
    const first = await serveModel(model, { port: 0 });
    const port = Number(new URL(first.url).port);
    await expect(serveModel(model, { port })).rejects.toMatchObject({
      code: 'PORT_IN_USE',
      message: `Port ${port} of 127.0.0.1 is in use. Choose another port.`,
    });
    await Promise.all([first.close(), first.close()]);
    expect((await (await serve(model, { port }))('/api/model')).ratingChoices).toEqual([1, 2, 3, 4, 5]);
  });

  test.each([{ port: 70_000 }, { port: '80' }, { host: '' }, { items: 'movies.csv' }])('%j is refused', (options) =>
    expect(serveModel(model, options)).rejects.toMatchObject({ code: 'INVALID_PARAMETER_VALUE' }),
  );
});
