import { type ActionOptions, col, type DataFrame, expr } from '@millrace/core';
import type { RecommenderModel } from '../model/recommender-model.js';
import { catalogueOf, withSimilarities } from './model-items.js';
import { collectTotals } from './totals.js';

/** What the lists hold, whether or not it is relevant. */
export interface ListVariety {
  /** The share of the model's items that are in at least one list. */
  readonly itemCoverage: number;
  /** The mean over all entries of 1 / (1 + the item's training ratings). Null if the model has kept no ratings. */
  readonly novelty: number | null;
  /** The mean over lists of 1 − the mean similarity of two entries. Null without `similarity`, or a list of two. */
  readonly diversity: number | null;
}

/** `lists` has a `user` and their `ranked` items. */
export async function measureVariety(
  lists: DataFrame,
  model: RecommenderModel,
  similarity: RecommenderModel | null,
  options: ActionOptions,
): Promise<ListVariety> {
  const entries = lists.selectExpr('user', 'explode(ranked) AS item');
  const listings = entries.groupBy('item').agg(expr('count(*)').as('listings'));
  const totals = await collectTotals(
    catalogueOf(model, lists.session).join(listings, 'item', 'left'),
    {
      items: 'count(*)',
      listedItems: 'count(listings)',
      entries: 'sum(listings)',
      trainingRatings: 'sum(ratings)',
      novelties: 'sum(listings / (1 + ratings))',
    },
    options,
  );
  return {
    itemCoverage: totals.listedItems / totals.items,
    novelty: totals.trainingRatings > 0 && totals.entries > 0 ? totals.novelties / totals.entries : null,
    diversity: similarity && (await measureDiversity(entries, similarity, options)),
  };
}

/**
 * Lists have most of their pairs in common, so each distinct pair is compared once. Its weight is the sum of its shares
 * in the lists that hold it: one list's shares add up to 1. Items that `model` does not know are left out.
 */
async function measureDiversity(
  entries: DataFrame,
  model: RecommenderModel,
  options: ActionOptions,
): Promise<number | null> {
  const pairs = entries
    .join(catalogueOf(model, entries.session).select('item'), 'item', 'semi')
    .groupBy('user')
    .agg(expr('collect_list(item)').as('items'))
    .filter('size(items) > 1')
    .selectExpr('items', '2 / size(items) / (size(items) - 1) AS share', 'explode(items) AS a')
    .selectExpr('share', 'a', 'explode(items) AS b')
    .filter(col('a').lt(col('b')))
    .groupBy('a', 'b')
    .agg(expr('sum(share)').as('weight'));
  const totals = { lists: 'sum(weight)', similarities: 'sum(weight * similarity)' };
  const { lists, similarities } = await collectTotals(withSimilarities(pairs, model), totals, options);
  return lists === 0 ? null : 1 - similarities / lists;
}
