import { describe, expect, test } from 'vitest';
import { ALS } from '../../dist/index.js';
import { expectError, generateRatings, openSession, ratingsFrame } from '../support.js';

const session = openSession();
// Items 1000 and 1001 are rated alike, so their scores tie.
const rows = [...generateRatings(), ...[1001, 1000].map((item) => ({ user: 4, item, rating: 5 }))];
const frame = ratingsFrame(session, rows);
const distinct = (side) => [...new Set(rows.map((row) => row[side]))].sort((a, b) => a - b);
const [users, items] = [distinct('user'), distinct('item')];
const model = await new ALS({ maxIter: 4, biases: true }).fit(frame);
const asRows = (list) => list.map(({ item, score }) => ({ item, rating: score }));

describe.each([
  {},
  { excludeSeen: false },
  { only: [1001, 1000, 8, 15, 22, 99_999] },
  { except: new Set([1000, 8]), only: undefined },
  { only: [8, 15], except: [8], excludeSeen: false },
  { only: [] },
])('lists with %j', (options) => {
  const expected = (user, k) =>
    items
      .filter((item) => options.excludeSeen === false || !rows.some((row) => row.user === user && row.item === item))
      .filter((item) => (options.only?.includes(item) ?? true) && !new Set(options.except).has(item))
      .map((item) => ({ item, score: model.predict(user, item) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, k);

  test.each([1, 10, 1e9])('are the best %i predictions, with ties by id', async (k) => {
    for (const user of users) expect(model.recommend(user, k, options)).toEqual(expected(user, k));
    const lists = users.map((user) => ({ user, recommendations: asRows(expected(user, k)) }));
    expect(await model.recommendForAllUsers(k, options).collect()).toEqual(lists);
  });
});

test("the frame of lists has Spark's schema, and either column can be read alone", async () => {
  const lists = model.recommendForAllUsers(2);
  expect(lists.schema).toEqual({ user: 'int', recommendations: 'array<struct<item:int,rating:float>>' });
  expect(await lists.count()).toBe(users.length);
  expect(await lists.select('recommendations').first()).toEqual({ recommendations: asRows(model.recommend(-20, 2)) });
});

describe('cold start', () => {
  const pairs = session.createDataFrame([
    { user: 1, item: 8 },
    { user: 2, item: 8 },
    { user: 1, item: 9 },
    { user: 2, item: 9 },
  ]);
  const predictions = async (coldStartStrategy) =>
    (await model.withOptions({ coldStartStrategy }).transform(pairs).collect()).map(({ prediction }) => prediction);

  test("'nan' and 'drop'", async () => {
    expect(model.transform(pairs).schema.prediction).toBe('float');
    expect(await predictions('nan')).toEqual([model.predict(1, 8), Number.NaN, Number.NaN, Number.NaN]);
    expect(await predictions('drop')).toEqual([model.predict(1, 8)]);
    expect(model.predict(2, 8)).toBeNaN();
  });

  test("'baseline' is the mean plus the known side's damped bias", async () => {
    const mean = rows.reduce((sum, { rating }) => sum + rating, 0) / rows.length;
    const damped = (own, residual) => own.reduce((sum, row) => sum + residual(row), 0) / (own.length + 5);
    const itemBias = (item) =>
      damped(
        rows.filter((row) => row.item === item),
        ({ rating }) => rating - mean,
      );
    const userBias = damped(
      rows.filter(({ user }) => user === 1),
      ({ item, rating }) => rating - mean - itemBias(item),
    );
    const expected = [model.predict(1, 8), mean + itemBias(8), mean + userBias, mean];
    expect(await predictions('baseline')).toEqual(expected.map((value) => expect.closeTo(value, 5)));
    const list = model.withOptions({ coldStartStrategy: 'baseline' }).recommend(2, 3);
    expect(list.map(({ item }) => item)).toEqual(items.toSorted((a, b) => itemBias(b) - itemBias(a)).slice(0, 3));
  });

  test("for implicit feedback, 'baseline' is the share of users", async () => {
    const implicit = await new ALS({ maxIter: 1, implicitPrefs: true, coldStartStrategy: 'baseline' }).fit(frame);
    expect(implicit.predict(2, 8)).toBeCloseTo(rows.filter(({ item }) => item === 8).length / users.length, 6);
  });

  test("a subset's unknown users get a list only under 'baseline'", async () => {
    const listsOf = (one, ids) => ids.map((user) => ({ user, recommendations: asRows(one.recommend(user, 3)) }));
    expect(await model.recommendForUserSubset(pairs, 3).collect()).toEqual(listsOf(model, [1]));
    const lenient = model.withOptions({ coldStartStrategy: 'baseline' });
    expect(await lenient.recommendForUserSubset(pairs, 3).collect()).toEqual(listsOf(lenient, [1, 2]));
    expect(await model.recommendForUserSubset(pairs.limit(0), 3).collect()).toEqual([]);
  });
});

test('clipping bounds every score, and leaves the order of lists alone', async () => {
  const clipped = model.withOptions({ clip: [2.5, 3] });
  const clip = (score) => Math.min(3, Math.max(2.5, score));
  const expected = model.recommend(1, 100).map(({ item, score }) => ({ item, score: clip(score) }));
  expect(clipped.recommend(1, 100)).toEqual(expected);
  const lists = await clipped.recommendForAllUsers(100).collect();
  expect(lists.find(({ user }) => user === 1).recommendations).toEqual(asRows(expected));
  for (const { user, item, prediction } of await clipped.transform(frame).collect()) {
    expect(prediction).toBe(clip(model.predict(user, item)));
  }
});

test('a local model is its own local copy', async () => {
  expect(await model.toLocal()).toBe(model);
});

test.each([
  [() => model.recommend(2, 3), 'UNKNOWN_USER', /no ratings by user 2\./],
  [() => model.similarItems(2, 3), 'UNKNOWN_ITEM', /item 2\./],
  [() => model.recommend('1', 3), 'INVALID_PARAMETER_VALUE', /user must be a whole number.*but is '1'/],
  [() => model.predict(1, null), 'INVALID_PARAMETER_VALUE', /item must be a whole number/],
  [() => model.recommend(1, 0), 'INVALID_PARAMETER_VALUE', /k must be a whole number of at least 1/],
  [() => model.recommend(1, 3, { only: 8 }), 'INVALID_PARAMETER_VALUE', /only must be a list of ids/],
  [() => model.recommend(1, 3, { except: ['8'] }), 'INVALID_PARAMETER_VALUE', /Each id in `except`/],
  [() => model.recommendForAllUsers(3, { exclude: [] }), 'UNKNOWN_OPTION', /Did you mean `excludeSeen`/],
  [() => model.withOptions({ rank: 3 }), 'UNKNOWN_OPTION', /no option `rank`/],
  [() => model.transform(model.transform(frame)), 'COLUMN_ALREADY_EXISTS', /`prediction`/],
  [() => model.transform(session.createDataFrame([{ user: 'a', item: 1 }])), 'DATATYPE_MISMATCH', /of type int/],
  [() => model.transform(ratingsFrame(session, [{ ...rows[0], user: null }])).collect(), 'NULL_ID', /`user`/],
])('a bad call is refused (%#)', (act, code, message) => expectError(act, code, message));
