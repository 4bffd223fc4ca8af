import {
  ALS,
  type ALSOptions,
  Baseline,
  ItemKNN,
  type Recommender,
  type RecommenderModel,
  RegressionEvaluator,
} from '@millrace/ml';
import { timed } from '../../job.js';
import type { Sample } from './sample.js';

/** Every model drops the test ratings of movies that it has not seen, so all are scored on the same ones. */
const COMMON = { userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' } as const;

export const evaluator = new RegressionEvaluator({ labelCol: 'rating' });

export const nonnegativeAls = new ALS({ ...COMMON, nonnegative: true, clip: [0, 5] });

export type ModelName = 'item-item' | 'ALS' | 'baseline';
export type Estimators = readonly (readonly [ModelName, Recommender])[];

export function modelsWith(alsParams: Partial<ALSOptions>): Estimators {
  // Cosine over the users who rated both movies, and Σ w·r / Σ |w| over all that the user has rated.
  const itemItem = new ItemKNN({
    ...COMMON,
    similarity: 'coRatedCosine',
    shrinkage: 0,
    maxNeighbours: null,
    scoring: 'mean',
    noWeightRating: 2.5,
  });
  return [
    ['item-item', itemItem],
    ['ALS', nonnegativeAls.copy(alsParams)],
    ['baseline', new Baseline({ ...COMMON, method: 'itemMean' })],
  ];
}

export interface Trial {
  readonly name: ModelName;
  readonly model: RecommenderModel;
  readonly rmse: number;
  readonly mae: number;
  readonly fitSeconds: number;
  readonly scoreSeconds: number;
}

/** Fits and scores each model in turn. */
export async function runTrials(estimators: Estimators, { train, test }: Sample): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const [name, estimator] of estimators) {
    const [model, fitSeconds] = await timed(() => estimator.fit(train));
    const [{ rmse, mae }, scoreSeconds] = await timed(() => evaluator.metrics(model.transform(test)));
    trials.push({ name, model, rmse, mae, fitSeconds, scoreSeconds });
  }
  return trials;
}
