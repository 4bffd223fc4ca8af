import type { ActionOptions, DataFrame } from '@millrace/core';
import type { RecommenderModel } from '../model/recommender-model.js';

/** What a search or early stopping needs in order to compare models. */
export interface Evaluator {
  readonly metricName: string;
  readonly isLargerBetter: boolean;
  /** Scores a model on held-out ratings. */
  evaluateModel(model: RecommenderModel, test: DataFrame, options?: ActionOptions): Promise<number>;
}
