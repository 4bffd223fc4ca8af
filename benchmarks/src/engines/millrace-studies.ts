import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSession, type DataFrame, type Session } from '@millrace/core';
import {
  ALS,
  CrossValidator,
  ItemKNN,
  loadModel,
  paramGrid,
  type RecommenderModel,
  RegressionEvaluator,
  splitPerUser,
} from '@millrace/ml';
import type { Answer } from '../harness/protocol.js';
import { serve, type Trial } from '../harness/serve.js';
import { ALS_METHOD } from './als-input.js';
import { checkList } from './check-list.js';
import { MILLRACE_VERSION } from './millrace-version.js';

export interface StudyInput {
  readonly work: 'search' | 'itemItem' | 'recommend';
  /** The ratings, as CSV, if the work reads any. */
  readonly path?: string;
  readonly workers: number;
  readonly search: {
    readonly maxIter: number;
    readonly grid: { readonly rank: number[]; readonly regParam: number[] };
    readonly numFolds: number;
  };
}

interface Result extends Answer {
  readonly seconds?: number;
}

type Run = () => Promise<Result>;

const COLUMNS = { userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' } as const;
const SERVED_USERS = 500;
const SERVED_ITEMS = 62_000;
const evaluator = new RegressionEvaluator({ labelCol: 'rating' });

/** The time includes the last fit, of the best set on all the ratings. */
function search(ratings: DataFrame, { maxIter, grid, numFolds }: StudyInput['search']): Run {
  const validator = new CrossValidator({
    estimator: new ALS({ ...COLUMNS, maxIter }),
    paramGrid: paramGrid(grid),
    evaluator,
    numFolds,
  });
  return async () => ({ accuracy: { metric: 'RMSE', value: (await validator.fit(ratings)).bestScore } });
}

function itemItem(ratings: DataFrame): Run {
  const [train, test] = splitPerUser(ratings, [0.8, 0.2], { userCol: 'userId' }).map((part) => part.cache());
  const estimator = new ItemKNN({
    ...COLUMNS,
    similarity: 'coRatedCosine',
    shrinkage: 0,
    maxNeighbours: null,
    scoring: 'mean',
    noWeightRating: 2.5,
  });
  return async () => {
    const model = await estimator.fit(train);
    const rmse = await evaluator.evaluateModel(model, test);
    const lists = await model.recommendForAllUsers(10).collect();
    return { accuracy: { metric: 'RMSE', value: rmse }, note: `${lists.length} lists` };
  };
}

/** With no iteration all vectors have one length, which is the worst case: a scan can skip no item. */
async function recommend(session: Session): Promise<Run> {
  const ratings = session.range(SERVED_ITEMS).selectExpr(`id % ${SERVED_USERS} AS user`, 'id AS item', '4 AS rating');
  const model = await savedAndLoaded(await new ALS({ rank: 50, maxIter: 0 }).fit(ratings));
  await session.stop();
  const items = Array.from({ length: SERVED_ITEMS }, (_, item) => item);
  for (let user = 0; user < ALS_METHOD.checkedUsers; user++) checkList(model, items, user, model.recommend(user, 10));
  return async () => {
    const start = performance.now();
    for (let user = 0; user < SERVED_USERS; user++) model.recommend(user, 10);
    return { seconds: (performance.now() - start) / 1000 / SERVED_USERS };
  };
}

async function savedAndLoaded(model: RecommenderModel): Promise<RecommenderModel> {
  const folder = await mkdtemp(join(tmpdir(), 'millrace-bench-'));
  try {
    await model.save(join(folder, 'served.model'));
    return await loadModel(join(folder, 'served.model'));
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function open({ work, path, workers, search: plan }: StudyInput): Promise<Trial<Result>> {
  const session = createSession({ workers, progress: false });
  // The warm-up fills the caches.
  const read = async (): Promise<DataFrame> => (await session.read.csv(path as string)).cache();
  return {
    version: MILLRACE_VERSION,
    run: work === 'recommend' ? await recommend(session) : { search, itemItem }[work](await read(), plan),
    secondsOf: ({ seconds }) => seconds,
    answer: async ({ accuracy, note }) => ({ accuracy, note }),
  };
}

await serve(open);
