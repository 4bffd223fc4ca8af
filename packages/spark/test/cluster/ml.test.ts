// The local engine is the oracle here. Its own tests hold it to Spark's recorded answers.

import { join } from 'node:path';
import {
  ALS,
  Baseline,
  CrossValidator,
  evaluateRecommender,
  leaveLastOut,
  loadModel,
  paramGrid,
  RankingEvaluator,
  RegressionEvaluator,
  splitByTime,
  splitPerUser,
} from '@millrace/ml';
import { connect } from '@millrace/spark';
import { describe, expect, onTestFinished, test } from 'vitest';
import { generateRatings } from '../../../ml/test/support.js';
import { startProxy } from './proxy.js';
import { failure, localSession, scratchFolder, sparkSession } from './sessions.js';

const spark = await sparkSession();
const local = localSession();
const folder = scratchFolder();

const SCHEMA = { user: 'int', item: 'int', rating: 'double' };
const SMALL = { rank: 3, maxIter: 2, numUserBlocks: 2, numItemBlocks: 2, seed: 7 };
// One user has rated enough to be in the second tier of lists.
const HEAVY = Array.from({ length: 140 }, (_, at) => ({
  user: 500,
  item: 7 * at + 1,
  rating: 1 + ((at * at) % 997) / 250,
}));
const ROWS = [...generateRatings({ users: 30, items: 150, count: 700 }), ...HEAVY];
const PAIRS = [...ROWS.slice(0, 20), { user: 9999, item: 1, rating: 3 }, { user: 500, item: 0, rating: 3 }];

/** Matches the same data, with numbers near enough for sums in another order. */
function near(value) {
  if (typeof value === 'number' && !Number.isNaN(value)) return expect.closeTo(value, 3);
  if (Array.isArray(value)) return value.map(near);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, near(part)]));
}

async function contentsOf(result) {
  const value = await result;
  return value.collect
    ? { schema: Object.entries(value.schema), rows: await value.orderBy(...value.columns.slice(0, 2)).collect() }
    : value;
}

/** Fits on both back ends. The result checks that `use` gives the same of each model. */
async function fitOnBoth(estimator, rows = ROWS, schema = SCHEMA) {
  const [remote, home] = await Promise.all(
    [spark, local].map((session) => estimator.fit(session.createDataFrame(rows, schema))),
  );
  const expectSame = async (use) => {
    const actual = await contentsOf(use(remote, (given) => spark.createDataFrame(given, schema)));
    expect(actual).toEqual(near(await contentsOf(use(home, (given) => local.createDataFrame(given, schema)))));
  };
  return { remote, home, expectSame };
}

describe('ALS', () => {
  let fitted: ReturnType<typeof fitOnBoth> | undefined;
  const fit = () => {
    fitted ??= fitOnBoth(new ALS(SMALL));
    return fitted;
  };

  test.each([
    ['its factors', (model) => model.itemFactors],
    ['predictions, with NaN for strangers', (model, frame) => model.transform(frame(PAIRS))],
    [
      'predictions, clipped and without strangers',
      (model, frame) => model.withOptions({ coldStartStrategy: 'drop', clip: [2, 3] }).transform(frame(PAIRS)),
    ],
    [
      'predictions, with a baseline for strangers',
      (model, frame) => model.withOptions({ coldStartStrategy: 'baseline' }).transform(frame(PAIRS)),
    ],
    ['lists without what was rated', (model) => model.recommendForAllUsers(4)],
    [
      'lists with it, but for some items',
      (model) => model.recommendForAllUsers(3, { excludeSeen: false, except: [1, 8] }),
    ],
    [
      'lists of only some items, which may be empty',
      (model, frame) => model.recommendForUserSubset(frame(PAIRS), 2, { only: [1, 8, 15, 0] }),
    ],
    [
      'lists for strangers',
      (model, frame) => model.withOptions({ coldStartStrategy: 'baseline' }).recommendForUserSubset(frame(PAIRS), 2),
    ],
    ['lists of users', (model, frame) => model.recommendForItemSubset(frame(PAIRS), 2)],
    [
      'every metric',
      (model, frame) =>
        evaluateRecommender(model, frame(generateRatings({ users: 32, count: 200, seed: 2 })), { k: 5, threshold: 3 }),
    ],
  ])('gives the local %s', async (_, use) => (await fit()).expectSame(use));

  test('serves and saves only once it is brought home, and then as a local model does', async () => {
    const { remote, home } = await fit();
    const notLocal = failure('MODEL_NOT_LOCAL', 'toLocal()');
    for (const use of [() => remote.recommend(500, 3), () => remote.predict(500, 1), () => remote.similarItems(1, 3)])
      expect(use).toThrow(notLocal);
    const path = join(folder, 'als.model');
    await expect(remote.save(path)).rejects.toEqual(notLocal);

    const brought = await remote.toLocal();
    expect(await brought.toLocal()).toBe(brought);
    await brought.save(path);
    const answers = (model) => [
      model.recommend(500, 5),
      model.ratingsOf(-20),
      model.recommendFor([{ item: 8, rating: 5 }], 3),
      model.history,
    ];
    for (const model of [brought, await loadModel(path)]) expect(answers(model)).toEqual(near(answers(home)));
    for (const session of [spark, local])
      expect(await brought.transform(session.createDataFrame(PAIRS, SCHEMA)).count()).toBe(PAIRS.length);
  });

  test('takes text and longs as ids, and implicit feedback', async () => {
    const respell = (rows) => rows.map(({ user, item, rating }) => ({ who: `u${user}`, what: 2 ** 40 + item, rating }));
    const estimator = new ALS({ ...SMALL, userCol: 'who', itemCol: 'what', implicitPrefs: true, ratingCol: '' });
    const { expectSame } = await fitOnBoth(estimator, respell(ROWS.slice(0, 500)), {
      who: 'string',
      what: 'long',
      rating: 'double',
    });
    await expectSame((model, frame) => model.transform(frame(respell(PAIRS))));
    await expectSame((model) => model.recommendForAllUsers(1));
    await expectSame(async (model) => (await model.toLocal()).recommend('u-20', 1));
  });

  test.each([
    ['EMPTY_INPUT', []],
    ['NULL_ID', [[null, 1, 1]]],
    ['INVALID_ID', [[1.5, 1, 1]]],
    ['INVALID_RATING', [[1, 1, null]]],
    ['INVALID_RATING', [[1, 1, Number.NaN]]],
  ])('refuses with %s the ratings %j', async (code, rows) => {
    await expect(new ALS().fit(spark.createDataFrame(rows, { ...SCHEMA, user: 'double' }))).rejects.toEqual(
      failure(code),
    );
  });
});

test.each([{ maxIter: 2 }, { method: 'itemMean', biasRegParam: 1 }, { method: 'popularity' }])(
  'Baseline with %j is the local one',
  async (options) => {
    const { expectSame } = await fitOnBoth(new Baseline(options));
    await expectSame((model, frame) => model.transform(frame(PAIRS)));
    await expectSame((model) => model.recommendForAllUsers(3));
    await expectSame(async (model) => (await model.toLocal()).recommend(500, 3));
  },
);

test.each([
  ['splitPerUser', (df) => splitPerUser(df, [0.7, 0.3], { seed: 3 })],
  ['splitByTime', (df) => splitByTime(df, [0.7, 0.3])],
  ['leaveLastOut', (df) => leaveLastOut(df, { count: 2 })],
])('%s holds out the same rows', async (_, split) => {
  const heldOut = (session) =>
    contentsOf(split(session.createDataFrame(ROWS, SCHEMA).selectExpr('*', 'item % 50 AS timestamp'))[1]);
  expect(await heldOut(spark)).toEqual(await heldOut(local));
});

test('a search gives the local scores, and no rating comes to the client', async () => {
  const proxy = await startProxy();
  // Spark's reports of progress would count as well.
  const own = await connect(proxy.url, { config: { 'spark.connect.progress.reportInterval': '1h' } });
  onTestFinished(() => own.stop());
  const search = async (session) => {
    const ratings = session
      .range(100_000)
      .selectExpr('int(id % 500) AS user', 'int(id div 500) AS item', 'pmod(hash(id), 1000) / 200 AS rating');
    const { bestParams, results } = await new CrossValidator({
      estimator: new ALS({ ...SMALL, maxIter: 1, coldStartStrategy: 'drop' }),
      paramGrid: paramGrid({ regParam: [1, 0.1] }),
      evaluator: new RegressionEvaluator({ labelCol: 'rating' }),
      otherEvaluators: [new RankingEvaluator({ candidates: 'test', threshold: 4 })],
      numFolds: 2,
      parallelism: 2,
    }).fit(ratings);
    return { bestParams, scores: results.map(({ score, otherScores }) => [score, otherScores]) };
  };
  expect(await search(own)).toEqual(near(await search(local)));
  // The ratings alone are 1.2 MB.
  expect(proxy.received).toBeLessThan(400_000);
});
