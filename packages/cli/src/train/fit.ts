import type { DataFrame } from '@millrace/core';
import {
  ALS,
  CrossValidator,
  paramGrid,
  RankingEvaluator,
  type Recommender,
  type RecommenderModel,
  RegressionEvaluator,
  TrainValidationSplit,
} from '@millrace/ml';
import { counted } from '../output/print-table.js';
import { withProgress } from '../terminal/progress.js';
import type { Ratings } from './read-ratings.js';
import { formatSettings, type Recipe, type Settings } from './recipes.js';

/** With more ratings, one split tells options apart as well as three folds do. */
const MOST_TO_CROSS_VALIDATE = 1_000_000;

export function fit(estimator: Recommender, rows: DataFrame): Promise<RecommenderModel> {
  if (!(estimator instanceof ALS)) return estimator.fit(rows);
  const { maxIter } = estimator.options;
  return withProgress('fit: iterations', (report) =>
    estimator.copy({ onIteration: ({ iteration }) => report(iteration, maxIter) }).fit(rows),
  );
}

export interface Search {
  readonly recipe: Recipe;
  readonly estimator: Recommender;
  /** What is not to be searched. */
  readonly given: Settings;
  readonly ratings: Ratings;
  readonly seed: number;
}

/** Chooses the settings that were not given, on `rows` alone, and fits the best on them. */
export async function tune(
  { recipe, estimator, given, ratings, seed }: Search,
  rows: DataFrame,
): Promise<{ model: RecommenderModel; settings: Settings }> {
  const open = Object.entries(recipe.grid).filter(([name]) => !(name in given));
  const grid: object[] = open.length === 0 ? [{}] : paramGrid(Object.fromEntries(open));
  const evaluator = recipe.predictsRatings
    ? new RegressionEvaluator({ labelCol: ratings.columns.ratingCol })
    : new RankingEvaluator({ metricName: 'ndcgAtK' });
  const Searcher = ratings.count > MOST_TO_CROSS_VALIDATE ? TrainValidationSplit : CrossValidator;
  const { bestModel, bestParams } = await withProgress('tune: fits', (report) =>
    new Searcher({
      estimator,
      evaluator,
      paramGrid: grid,
      seed,
      onProgress: ({ done, total }) => report(done, total),
    }).fit(rows),
  );
  const settings = bestParams as Settings;
  const metric = recipe.predictsRatings ? 'RMSE' : 'NDCG@10';
  console.log(`Tuned by ${metric} over ${counted(grid.length, 'setting')}: ${formatSettings(settings) || 'as given'}`);
  return { model: bestModel, settings };
}
