import { createSession, type DataFrame, type Session } from '@millrace/core';
import { ALS, type ALSModel, type ALSOptions, type Id, RankingEvaluator, RegressionEvaluator } from '@millrace/ml';
import type { Answer, Parallelism } from '../harness/protocol.js';
import { serve, type Trial } from '../harness/serve.js';
import { median } from '../results/results.js';
import { ALS_METHOD, type AlsInput, gigaflops } from './als-input.js';
import { checkList } from './check-list.js';
import { MILLRACE_VERSION } from './millrace-version.js';
import { watchParallelism } from './parallelism.js';

interface Result {
  readonly seconds?: number | readonly number[];
  /** What is worked out after the timing. */
  answer?(): Promise<Answer>;
  release?(): void;
}

interface Bench extends AlsInput {
  readonly ratings: DataFrame;
  readonly heldOut: DataFrame;
  fit(more?: Partial<ALSOptions>, signal?: AbortSignal): Promise<ALSModel>;
}

type Work = (bench: Bench) => Promise<{ goal?: number; run(): Promise<Result> }>;

const ndcg = new RankingEvaluator({ metricName: 'ndcgAtK', k: 10 });

/** A watched fit works out its loss, as one with `onIteration` does. So the whole fits beside peers are not watched. */
const WATCHED: readonly AlsInput['work'][] = ['blocks', 'iteration', 'lists'];

/** A loss that has converged may rise by this factor. */
const LOSS_ROUNDING = 1 + 1e-6;

let keptSession: Session | undefined;
let keptRatings: DataFrame | undefined;
const keptListModels = new Map<number | undefined, ALSModel>();

const WORKS: Record<AlsInput['work'], Work> = {
  blocks: async ({ fit, ratings }) => ({
    async run() {
      const model = await fit({ maxIter: 0 });
      async function answer(): Promise<Answer> {
        for (const { userId, count } of await ratings.groupBy('userId').count().take(ALS_METHOD.checkedUsers)) {
          if (model.ratingsOf(userId as Id).length !== count)
            throw new Error(`The ratings of user ${userId} are wrong.`);
        }
        return {};
      }
      return { answer };
    },
  }),

  async iteration({ fit, runs, ratings, options, workers }) {
    const isKernelAlone = workers === 1 && !options.implicitPrefs && !options.nonnegative;
    const goal = isKernelAlone ? await operationsOfIteration(ratings, options.rank) : undefined;
    async function run(): Promise<Result> {
      const ends: number[] = [];
      const { history } = await fit({
        maxIter: 1 + runs,
        trackLoss: true,
        onIteration: () => ends.push(performance.now()),
      });
      const seconds = ends.slice(1).map((end, lap) => (end - ends[lap]) / 1000);
      async function answer(): Promise<Answer> {
        const losses = history.map(({ loss }) => loss as number);
        if (!losses.slice(1).every((loss, at) => loss <= losses[at] * LOSS_ROUNDING))
          throw new Error(`The loss does not fall: ${losses}.`);
        return { note: goal === undefined ? undefined : gigaflops(goal, median(seconds)) };
      }
      return { seconds, answer };
    }
    return { goal, run };
  },

  fit: async ({ fit, heldOut }) => ({
    async run() {
      const model = await fit();
      const rmse = () => new RegressionEvaluator({ labelCol: 'rating' }).evaluateModel(model, heldOut);
      return { answer: async () => ({ accuracy: { metric: 'RMSE', value: await rmse() } }) };
    },
  }),

  async toGoal(bench) {
    const maxIter = await iterationsToGoal(bench);
    async function run(): Promise<Result> {
      const model = await bench.fit({ maxIter });
      async function answer(): Promise<Answer> {
        const value = await ndcg.evaluateModel(model, bench.heldOut);
        const missesGoal = value < (bench.goal as number);
        return { accuracy: { metric: 'NDCG@10', value }, missesGoal, note: `iterations: ${maxIter}` };
      }
      return { answer };
    }
    return { run };
  },

  async lists(bench) {
    const model = await listModel(bench);
    const users = model.userFactors.selectExpr('id AS userId').limit(bench.method.listUsers).cache();
    async function run(): Promise<Result> {
      const lists = model.recommendForUserSubset(users, 10).cache();
      const count = await lists.count();
      async function answer(): Promise<Answer> {
        if (count !== (await users.count())) throw new Error(`Only ${count} users have a list.`);
        const items = await itemsOf(model);
        for (const { userId, recommendations } of await lists.take(ALS_METHOD.checkedUsers)) {
          const entries = recommendations as { movieId: Id; rating: number }[];
          checkList(
            model,
            items,
            userId as Id,
            entries.map(({ movieId, rating }) => ({ item: movieId, score: rating })),
          );
        }
        return {};
      }
      return { answer, release: () => lists.unpersist() };
    }
    return { run };
  },

  async recommend(bench) {
    const model = await listModel(bench);
    const users = await model.userFactors.select('id').take(bench.method.singleUsers);
    async function run(): Promise<Result> {
      const start = performance.now();
      for (const { id } of users) model.recommend(id as number, 10);
      return { seconds: (performance.now() - start) / 1000 / users.length, answer };
    }
    async function answer(): Promise<Answer> {
      const items = await itemsOf(model);
      for (const { id } of users.slice(0, ALS_METHOD.checkedUsers))
        checkList(model, items, id as Id, model.recommend(id as Id, 10));
      return {};
    }
    return { run };
  },
};

async function listModel({ fit, options: { maxIter } }: Bench): Promise<ALSModel> {
  const model = keptListModels.get(maxIter) ?? (await fit());
  keptListModels.set(maxIter, model);
  return model;
}

async function itemsOf(model: ALSModel): Promise<Id[]> {
  return (await model.itemFactors.select('id').collect()).map(({ id }) => id as Id);
}

/** By the textbook: each rating adds to two triangles and two right sides, and each row is solved by Cholesky. */
async function operationsOfIteration(ratings: DataFrame, rank: number): Promise<number> {
  const distinct = async (column: string) => Number(await ratings.select(column).distinct().count());
  const rows = (await distinct('userId')) + (await distinct('movieId'));
  return 2 * Number(await ratings.count()) * (rank * (rank + 1) + 2 * rank) + rows * (rank ** 3 / 3 + 2 * rank ** 2);
}

/** The fewest that reach the goal, or else those that came nearest. */
async function iterationsToGoal({ fit, heldOut, goal, method }: Bench): Promise<number> {
  const reached = new AbortController();
  const scores: number[] = [];
  const onIteration: ALSOptions['onIteration'] = ({ validation }) => {
    scores.push(validation as number);
    if (Math.max(...scores) >= (goal as number)) reached.abort();
  };
  const options = { maxIter: method.mostIterations, validation: heldOut.cache(), evaluator: ndcg, onIteration };
  await fit(options, reached.signal).catch((error) => {
    if (!reached.signal.aborted) throw error;
  });
  return 1 + scores.indexOf(Math.max(...scores));
}

/** Work that is shown beside its accuracy leaves some ratings out. */
function heldOutRule({ work, method: { rmseFold, ranking } }: AlsInput): string {
  if (work === 'fit') return `(userId + movieId) % ${rmseFold} = 0`;
  return work === 'toGoal' ? `userId <= ${ranking.users} AND (userId + movieId) % ${ranking.fold} = 0` : 'false';
}

async function open(input: AlsInput): Promise<Trial<Result & { parallelism?: Parallelism }>> {
  const { path, work, options, workers, memoryLimit } = input;
  keptSession ??= createSession({ workers, memoryLimit, progress: false });
  const session = keptSession;
  const least = work === 'toGoal' ? input.method.ranking.liked : 0;
  const all = (await session.read.csv(path)).select('userId', 'movieId', 'rating').filter(`rating >= ${least}`);
  keptRatings ??= all.filter(`NOT (${heldOutRule(input)})`).cache();
  const ratings = keptRatings;
  await ratings.count();
  const fit: Bench['fit'] = (more, signal) =>
    new ALS({ userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop', ...options, ...more }).fit(ratings, {
      signal,
    });
  const { goal, run } = await WORKS[work]({ ...input, ratings, heldOut: all.filter(heldOutRule(input)), fit });

  return {
    version: MILLRACE_VERSION,
    goal,
    peakCoversAnswer: memoryLimit !== undefined,
    async run() {
      if (!WATCHED.includes(work)) return run();
      const { result, parallelism } = await watchParallelism(session, run);
      return { ...result, parallelism };
    },
    secondsOf: ({ seconds }) => seconds,
    release: ({ release }) => release?.(),
    answer: async ({ answer, parallelism }) => ({ ...(await answer?.()), parallelism }),
  };
}

await serve(open);
