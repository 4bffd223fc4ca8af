import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Baseline, evaluateRecommender, ItemKNN, RegressionEvaluator, TruncatedSVD } from '../dist/index.js';
import { openSession } from './support.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const COLUMNS = { userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' };
const session = openSession();
const read = () => session.read.csv(join(DATA, 'ml-latest-small/ratings.csv'));

describe.skipIf(!DATA)('on ml-latest-small', { timeout: 120_000 }, () => {
  test('biases alone have an RMSE of 0.858, and ItemKNN has less than 0.845', async () => {
    const ratings = await read();
    const [train, held] = ['<> 0', '= 0'].map((test) => ratings.filter(`(userId + movieId) % 5 ${test}`));
    const rmse = async (estimator) =>
      new RegressionEvaluator({ labelCol: 'rating' }).evaluate((await estimator.fit(train)).transform(held));
    expect(await rmse(new Baseline(COLUMNS))).toBeCloseTo(0.858, 2);
    expect(await rmse(new ItemKNN(COLUMNS))).toBeLessThan(0.845);
  });

  test('the sums of ItemKNN and TruncatedSVD make far better lists than popularity', async () => {
    const [train, held] = (await read()).randomSplit([0.8, 0.2], { seed: 42 });
    const ndcg = async (estimator) => (await evaluateRecommender(await estimator.fit(train), held)).ndcgAtK;
    const popularity = await ndcg(new Baseline({ ...COLUMNS, method: 'popularity' }));
    expect(await ndcg(new ItemKNN({ ...COLUMNS, scoring: 'sum' }))).toBeGreaterThan(1.5 * popularity);
    expect(await ndcg(new TruncatedSVD(COLUMNS))).toBeGreaterThan(1.5 * popularity);
  });
});
