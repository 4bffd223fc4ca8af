import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { col } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { ALS, RegressionEvaluator } from '../../dist/index.js';
import { largestGap, openSession, vectorsOf } from '../support.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const { cases } = JSON.parse(readFileSync(new URL('../conformance/als.json', import.meta.url), 'utf8'));
const COLUMNS = { userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' };
const sessions = [1, 2, 5].map((workers) => openSession({ workers }));

async function split(session) {
  const ratings = await session.read.csv(join(DATA, 'ml-latest-small/ratings.csv'));
  const remainder = col('userId').plus(col('movieId')).mod(5);
  return [ratings.filter(remainder.neq(0)), ratings.filter(remainder.eq(0))];
}

describe.each(cases)("Spark's $name", ({ params, tolerance, ...expected }) => {
  test('has the same starting values', async () => {
    const rows = [1, 2, 11].map((userId) => ({ userId, movieId: 1, rating: 3 }));
    const model = await new ALS({ ...COLUMNS, ...params, maxIter: 0 }).fit(sessions[0].createDataFrame(rows));
    expect(largestGap((await vectorsOf(model.userFactors)).get(1), expected.startUser1)).toBeLessThan(1e-7);
  });

  test.skipIf(!DATA)('is matched, with the same bits on 1, 2 and 5 workers', async () => {
    const results = [];
    for (const session of sessions) {
      const [train, held] = await split(session);
      const model = await new ALS({ ...COLUMNS, ...params }).fit(train);
      const metrics = await new RegressionEvaluator({ labelCol: 'rating' }).metrics(model.transform(held));
      const lists = await model.recommendForAllUsers(10, { excludeSeen: false }).collect();
      results.push({ metrics, lists, state: model.data.state });

      expect(metrics.count).toBe(expected.scored);
      for (const name of ['rmse', 'mae', 'r2', 'var']) {
        expect(Math.abs(metrics[name] - expected[name]), name).toBeLessThan(tolerance);
      }
      const predicted = expected.predictions.map(([user, item]) => model.predict(user, item));
      expect(
        largestGap(
          predicted,
          expected.predictions.map((entry) => entry[2]),
        ),
      ).toBeLessThan(tolerance);
      for (const [user, top] of Object.entries(expected.top10)) {
        const { recommendations } = lists.find(({ userId }) => userId === Number(user));
        const scores = recommendations.map(({ rating }) => rating);
        expect(
          largestGap(
            scores,
            top.map((entry) => entry[1]),
          ),
        ).toBeLessThan(tolerance);
      }
    }
    for (const { metrics, lists, state } of results.slice(1)) {
      expect({ metrics, lists }).toEqual({ metrics: results[0].metrics, lists: results[0].lists });
      for (const side of ['userFactors', 'itemFactors'])
        expect(largestGap(state[side], results[0].state[side])).toBe(0);
    }
  });
});
