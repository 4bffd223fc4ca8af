import type { DataFrame } from '@millrace/core';
import { evaluateRecommender, type RecommenderModel } from '@millrace/ml';
import { counted, printTable } from '../output/print-table.js';
import type { Ratings } from './read-ratings.js';
import { estimatorOf, RECIPES, type Recipe } from './recipes.js';

interface Scores {
  readonly title: string;
  readonly rmse: number | null;
  readonly ndcg: number;
  readonly recall: number;
}

export interface Split {
  readonly training: DataFrame;
  readonly heldOut: DataFrame;
  readonly heldOutCount: number;
}

/** Prints the model's scores beside those of biases, for ratings, and of popularity, for lists. */
export async function printScores(
  recipe: Recipe,
  model: RecommenderModel,
  ratings: Ratings,
  { training, heldOut, heldOutCount }: Split,
): Promise<void> {
  const score = async (title: string, { predictsRatings }: Recipe, fitted: RecommenderModel): Promise<Scores> => {
    const ratingCol = predictsRatings ? ratings.columns.ratingCol : '';
    const { rmse, ndcgAtK, recallAtK } = await evaluateRecommender(fitted, heldOut, { k: 10, ratingCol });
    return { title, rmse, ndcg: ndcgAtK, recall: recallAtK };
  };
  const scoreBaseline = async (isImplicit: boolean): Promise<Scores> => {
    const baseline = RECIPES.baseline(isImplicit, 0);
    return score(`baseline: ${baseline.title}`, baseline, await estimatorOf(baseline, {}, ratings).fit(training));
  };
  const own = await score(recipe.title, recipe, model);
  const biases = recipe.predictsRatings ? [await scoreBaseline(false)] : [];
  const popularity = await scoreBaseline(true);

  console.log(`\nScores on ${counted(heldOutCount, 'held-out row')}:`);
  await printTable(
    [own, ...biases, popularity].map(({ title, rmse, ndcg, recall }) => ({
      model: title,
      ...(recipe.predictsRatings && { RMSE: rmse?.toFixed(4) ?? '' }),
      'NDCG@10': ndcg.toFixed(4),
      'recall@10': recall.toFixed(4),
    })),
  );
  if (biases.some(({ rmse }) => (own.rmse ?? 0) > (rmse ?? 0)))
    console.log('Its RMSE is above that of biases alone. Try --tune, or more ratings.');
  if (own.ndcg < popularity.ndcg) {
    const advice = recipe.predictsRatings ? 'For lists rather than ratings, try --implicit.' : 'Try --tune.';
    console.log(`Its lists find fewer held-out items than popularity does. ${advice}`);
  }
}
