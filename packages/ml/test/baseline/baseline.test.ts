import { expect, test } from 'vitest';
import { ALS, Baseline } from '../../dist/index.js';
import { expectError, generateRatings, openSession, ratingsFrame } from '../support.js';

const session = openSession();
const rows = generateRatings();
const frame = ratingsFrame(session, rows);
const sum = (some, of = ({ rating }) => rating) => some.reduce((total, row) => total + of(row), 0);
const mean = sum(rows) / rows.length;
const ratingsOf = (side, id) => rows.filter((row) => row[side] === id);

test.each([undefined, 3])("'itemMean' is each item's mean, shrunk by %s average ratings", async (biasRegParam) => {
  const model = await new Baseline({ method: 'itemMean', biasRegParam }).fit(frame);
  const extra = biasRegParam ?? 0;
  for (const { user, item } of rows) {
    const own = ratingsOf('item', item);
    expect(model.predict(user, item)).toBeCloseTo((sum(own) + extra * mean) / (own.length + extra), 5);
  }
});

test("'biases' is the minimum that gradient descent finds", async () => {
  const biases = new Map(rows.flatMap(({ user, item }) => [`u${user}`, `i${item}`]).map((key) => [key, 0]));
  const predict = ({ user, item }) => mean + biases.get(`u${user}`) + biases.get(`i${item}`);
  for (let step = 0; step < 400; step++) {
    const slopes = new Map([...biases].map(([key, bias]) => [key, 5 * bias]));
    for (const row of rows) {
      const error = predict(row) - row.rating;
      for (const key of [`u${row.user}`, `i${row.item}`]) slopes.set(key, slopes.get(key) + error);
    }
    for (const [key, slope] of slopes) biases.set(key, biases.get(key) - 0.01 * slope);
  }
  const model = await new Baseline({ maxIter: 40 }).fit(frame);
  for (const row of rows) expect(model.predict(row.user, row.item)).toBeCloseTo(predict(row), 4);
});

test("'popularity' counts each user once, and only for a rating above 0", async () => {
  const given = [
    [1, 10, 1],
    [1, 10, 4],
    [2, 10, 0],
    [2, 20, 3],
    [3, 20, 1],
    [4, 30, -1],
  ].map(([user, item, rating]) => ({ user, item, rating }));
  const model = await new Baseline({ method: 'popularity' }).fit(ratingsFrame(session, given));
  expect(model.recommend(1, 3, { excludeSeen: false })).toEqual([
    { item: 20, score: 0.5 },
    { item: 10, score: 0.25 },
    { item: 30, score: 0 },
  ]);
  expect(model.similarItems(20, 1)).toEqual([{ item: 10, score: Math.fround(1 / 1.25) }]);
});

test.each([
  [{ method: 'mean' }, /method must be one of 'biases', 'itemMean', 'popularity'/],
  [{ biasRegParam: -1 }, /biasRegParam must be a finite number of at least 0/],
  [{ maxIter: 0 }, /maxIter must be a whole number of at least 1/],
])('%j is refused', (options, message) => expectError(() => new Baseline(options), 'INVALID_PARAMETER_VALUE', message));

test('without ratings, the baseline is popularity', async () => {
  const clicks = session.createDataFrame(['ax', 'ay', 'by', 'cy', 'dz'].map(([user, item]) => ({ user, item })));
  const popular = Object.entries({ y: 0.75, x: 0.25, z: 0.25 }).map(([item, score]) => ({ item, score }));
  expect((await new Baseline({ ratingCol: '' }).fit(clicks)).recommend('a', 3, { excludeSeen: false })).toEqual(
    popular,
  );
  const als = await new ALS({ ratingCol: '', coldStartStrategy: 'baseline' }).fit(clicks);
  expect(als.recommend('new', 3)).toEqual(popular);
});
