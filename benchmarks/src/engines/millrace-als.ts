import { col, createSession } from '@millrace/core';
import { ALS, type ALSModel, type ALSOptions, RegressionEvaluator } from '@millrace/ml';
import { serve, type Trial } from '../harness/serve.js';
import type { AlsInput } from './als-input.js';
import { MILLRACE_VERSION } from './millrace-version.js';

interface Result {
  readonly seconds?: number;
  readonly model?: ALSModel;
}

const LIST_USERS = 20_000;
const SINGLE_USERS = 500;
/** Lists come from a model of this many iterations, by when the norms that bound their scans have settled. */
const LIST_ITERATIONS = 3;

async function open({ path, work, options, workers, memoryLimit }: AlsInput): Promise<Trial<Result>> {
  const session = createSession({ workers, memoryLimit, progress: false });
  const all = (await session.read.csv(path)).select('userId', 'movieId', 'rating');
  // A whole fit is shown beside its accuracy, so it leaves one rating in a hundred out.
  const fold = col('userId').plus(col('movieId')).mod(100);
  const ratings = (work === 'fit' ? all.filter(fold.neq(0)) : all).cache();
  await ratings.count();
  const fit = (more: Partial<ALSOptions>) =>
    new ALS({ userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop', ...options, ...more }).fit(ratings);

  const runs: Record<AlsInput['work'], () => Promise<Trial<Result>['run']>> = {
    blocks: async () => () => fit({ maxIter: 0 }).then(() => ({})),
    fit: async () => async () => ({ model: await fit({}) }),
    iteration: async () => async () => {
      const ends: number[] = [];
      await fit({ maxIter: 2, onIteration: () => ends.push(performance.now()) });
      return { seconds: (ends[1] - ends[0]) / 1000 };
    },
    async lists() {
      const model = await fit({ maxIter: LIST_ITERATIONS });
      const users = model.userFactors.select(col('id').as('userId')).limit(LIST_USERS).cache();
      return async () => {
        const lists = model.recommendForUserSubset(users, 10).cache();
        await lists.count();
        lists.unpersist();
        return {};
      };
    },
    async recommend() {
      const model = await fit({ maxIter: LIST_ITERATIONS });
      const users = await model.userFactors.select('id').take(SINGLE_USERS);
      return async () => {
        const start = performance.now();
        for (const { id } of users) model.recommend(id as number, 10);
        return { seconds: (performance.now() - start) / 1000 / users.length };
      };
    },
  };

  return {
    version: MILLRACE_VERSION,
    peakCoversAnswer: memoryLimit !== undefined,
    run: await runs[work](),
    secondsOf: ({ seconds }) => seconds,
    async answer({ model }) {
      if (model === undefined) return {};
      const rmse = await new RegressionEvaluator({ labelCol: 'rating' }).evaluateModel(model, all.filter(fold.eq(0)));
      return { note: `RMSE ${rmse.toFixed(4)}` };
    },
  };
}

await serve(open);
