import type { DataFrame } from '@millrace/core';
import {
  CrossValidator,
  paramGrid,
  RankingEvaluator,
  type Recommender,
  type RecommenderModel,
  RegressionEvaluator,
  TrainValidationSplit,
} from '@millrace/ml';
import { counted } from '../output/print-table.js';
import type { Ratings } from './read-ratings.js';
import { formatSettings, type Recipe, type Settings } from './recipes.js';

/** With more ratings, one split tells options apart as well as three folds do. */
const MOST_TO_CROSS_VALIDATE = 1_000_000;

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
  const { bestModel, bestParams } = await new Searcher({ estimator, evaluator, paramGrid: grid, seed }).fit(rows);
  const settings = bestParams as Settings;
  const metric = recipe.predictsRatings ? 'RMSE' : 'NDCG@10';
  console.log(`Tuned by ${metric} over ${counted(grid.length, 'setting')}: ${formatSettings(settings) || 'as given'}`);
  return { model: bestModel, settings };
}
