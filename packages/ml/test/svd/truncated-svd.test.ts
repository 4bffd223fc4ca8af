import { describe, expect, test } from 'vitest';
import { TruncatedSVD } from '../../dist/index.js';
import { expectError, generateRatings, largestGap, openSession, ratingsFrame, vectorsOf } from '../support.js';

const session = openSession();
const range = (length) => Array.from({ length }, (_, at) => at);
const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const fit = (rows, options) => new TruncatedSVD(options).fit(ratingsFrame(session, rows));
const expectNear = (actual, expected, gap = 2e-5) => expect(largestGap(actual, expected)).toBeLessThan(gap);

// Item 29 is rated only by the ten users who are left out of the fit.
const planted = range(50)
  .flatMap((user) =>
    range(30).map((item) => ({ user, item, rating: 1 + ((user * user + 3 * item + user * item) % 9) / 2 })),
  )
  .filter(({ user, item }) => (user % 3 === item % 3 || (user + item) % 7 === 0) && (item < 29 || user >= 40));
const model = await fit(
  planted.filter(({ user }) => user < 40),
  { rank: 3, maxIter: 10 },
);
const others = ratingsFrame(
  session,
  planted.filter(({ user }) => user >= 40),
);

describe("scikit-learn 1.9's TruncatedSVD(3, algorithm='arpack') gives the same", () => {
  test('components and variance', async () => {
    expectNear(model.singularValues, [45.922518, 37.770353, 12.081067]);
    expectNear(model.explainedVariance, [11.150927, 35.283524, 3.246414], 1e-4);
    expectNear(model.explainedVarianceRatio, [0.162746, 0.514958, 0.047381]);
    expectNear((await vectorsOf(model.itemFactors)).get(1), [0.219466, -0.202756, -0.071868]);
  });

  test('transform, inverse and error for other users', async () => {
    const projected = await model.project(others);
    const features = (await vectorsOf(projected.userFactors)).get(41);
    expectNear(features, [8.436056, 7.243835, -1.812263], 1e-4);
    const row = projected.inverseTransform(features);
    expectNear(
      row.slice(0, 4).map(({ score }) => score),
      [-0.176416, 0.512939, 3.424913, 0.131593],
      1e-4,
    );
    expect(row).toEqual(range(30).map((item) => ({ item, score: projected.predict(41, item) })));
    expect(projected.reconstructionRmse).toBeCloseTo(0.997884, 5);
    expect([projected.hasUser(0), model.hasItem(29), projected.predict(41, 29)]).toEqual([false, false, 0]);
  });
});

describe.each([
  [{ users: 45, items: 25, count: 500 }, 1],
  [{ users: 45, items: 25, count: 500 }, 7],
  [{ users: 18, items: 60, count: 400 }, 4],
])('on %j, rank %i', (shape, rank) => {
  const rows = generateRatings(shape);
  const [users, items] = ['user', 'item'].map((side) => [...new Set(rows.map((row) => row[side]))]);
  const cell = (user, item) => rows.find((row) => row.user === user && row.item === item)?.rating ?? 0;
  const matrix = users.map((user) => items.map((item) => cell(user, item)));

  test('agrees with dense power iteration and deflation', async () => {
    let rest = matrix;
    const singularValues = range(rank).map(() => {
      let vector = items.map((_, at) => Math.sin(at + 1));
      for (let step = 0; step < 1500; step++) {
        const left = rest.map((row) => dot(row, vector));
        const right = items.map((_, at) => rest.reduce((sum, row, user) => sum + row[at] * left[user], 0));
        const norm = Math.hypot(...right);
        vector = right.map((value) => value / norm);
      }
      const left = rest.map((row) => dot(row, vector));
      rest = rest.map((row, user) => row.map((value, at) => value - left[user] * vector[at]));
      return Math.hypot(...left);
    });
    const fitted = await fit(rows, { rank, maxIter: 30 });
    expectNear(fitted.singularValues, singularValues);
    const errors = users.flatMap((user, row) => items.map((item, at) => matrix[row][at] - fitted.predict(user, item)));
    expectNear(errors, rest.flat(), 1e-4);
    expect(fitted.reconstructionRmse).toBeCloseTo(Math.sqrt(dot(errors, errors) / errors.length), 5);
  });
});

test('components beyond the rank of the matrix are zero, and the ratings come back whole', async () => {
  const rows = range(6).flatMap((user) => range(5).map((item) => ({ user, item, rating: (user % 2) + item })));
  const fitted = await fit(rows, { rank: 8 });
  expect(fitted.singularValues.map(Math.sign)).toEqual([1, 1, 0, 0, 0, 0, 0, 0]);
  expectNear(
    rows.map(({ user, item }) => fitted.predict(user, item)),
    rows.map(({ rating }) => rating),
  );
  expect(fitted.explainedVarianceRatio.reduce((sum, ratio) => sum + ratio)).toBeCloseTo(1, 5);
  expect(fitted.reconstructionRmse).toBeLessThan(0.002);
});

test('a matrix that takes several tasks has the singular values of its blocks', async () => {
  // Block b is 800 users by 40 items, all rated b + 1.
  const blocks = session
    .range(1_600_000)
    .selectExpr('id % 40000 as user', 'id % 50 + 50 * (id div 40000) as item', 'id % 50 + 1 as rating');
  const fitted = await new TruncatedSVD({ rank: 49, maxIter: 1 }).fit(blocks);
  expectNear(
    fitted.singularValues.map((value) => value / Math.sqrt(800 * 40)),
    range(49).map((at) => 50 - at),
    1e-3,
  );
  expectNear([fitted.predict(39_999, 49), fitted.predict(39_999, 48), fitted.predict(1, 51)], [50, 0, 2], 1e-3);
}, 60_000);

test('a repeated pair is one cell, its mean, and the fitted users project onto themselves', async () => {
  const rows = planted.filter(({ user }) => user < 40);
  const twice = rows.flatMap((row) => [-1, 1].map((by) => ({ ...row, rating: row.rating + by })));
  const expected = await model.userFactors.collect();
  expect(await (await fit(twice, { rank: 3, maxIter: 10 })).userFactors.collect()).toEqual(expected);
  expect(await (await model.project(ratingsFrame(session, twice))).userFactors.collect()).toEqual(expected);
});

test("a projection keeps the model's items, even those too large for the type of the frame", async () => {
  const rows = [1, 2 ** 40].map((item) => ({ user: 1, item, rating: 2 }));
  const wide = await new TruncatedSVD({ rank: 1 }).fit(ratingsFrame(session, rows, { item: 'long' }));
  const projected = await wide.project(ratingsFrame(session, [{ user: 2, item: 1, rating: 4 }]));
  expect(projected.recommend(2, 5)).toEqual([{ item: 2 ** 40, score: expect.closeTo(2, 5) }]);
});

test('the seed decides the start', async () => {
  const sketch = async (seed) => (await fit(planted, { rank: 3, maxIter: 0, seed })).singularValues;
  expect(await sketch(1)).toEqual(await sketch(1));
  expect(await sketch(1)).not.toEqual(await sketch(2));
});

test.each([
  [() => new TruncatedSVD({ rank: 0 }), 'INVALID_PARAMETER_VALUE', /rank must be a whole number of at least 1/],
  [() => new TruncatedSVD({ rank: 513 }), 'INVALID_PARAMETER_VALUE', /rank must be at most 512/],
  [() => new TruncatedSVD({ oversamples: -1 }), 'INVALID_PARAMETER_VALUE', /oversamples must be/],
  [() => new TruncatedSVD({ maxIter: 1.5 }), 'INVALID_PARAMETER_VALUE', /maxIter must be/],
  [() => new TruncatedSVD({ seed: '1' }), 'INVALID_PARAMETER_VALUE', /seed must be/],
  [() => model.inverseTransform([1, 2]), 'INVALID_PARAMETER_VALUE', /a list of 3 finite numbers/],
  [() => model.inverseTransform([1, 2, Number.NaN]), 'INVALID_PARAMETER_VALUE', /a list of 3 finite numbers/],
  [() => model.project(planted), 'INVALID_PARAMETER_VALUE', /must be a DataFrame/],
  [() => model.project(others.limit(0)), 'EMPTY_INPUT', /no ratings/],
  [() => model.project(others.selectExpr('user', "'a' as item", 'rating')), 'DATATYPE_MISMATCH', /of type int/],
])('a bad call is refused (%#)', (act, code, message) => expectError(act, code, message));
