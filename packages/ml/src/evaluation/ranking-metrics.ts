import { type DataFrame, MillraceError } from '@millrace/core';

export const RANKING_METRIC_NAMES = [
  'meanAveragePrecision',
  'meanAveragePrecisionAtK',
  'precisionAtK',
  'recallAtK',
  'ndcgAtK',
  'meanReciprocalRank',
  'meanAverageRecallAtK',
  'hitRateAtK',
] as const;

/** The first five are Spark's. One without `AtK` reads the whole list. */
export type RankingMetricName = (typeof RANKING_METRIC_NAMES)[number];

export type RankingScores = Readonly<Record<RankingMetricName, number>>;

const sumOf = (terms: string): string => `aggregate(${terms}, CAST(0 AS DOUBLE), (total, term) -> total + term)`;
const precisionsAt = (hits: string): string =>
  sumOf(`transform(${hits}, (position, before) -> (before + 1) / position)`);
const gainsAt = (hits: string): string => sumOf(`transform(${hits}, position -> 1 / ln(position + 1))`);

/**
 * One row's scores. `hits` are the positions, from 1, of the list's relevant entries, and `topHits` those up to k.
 * `wanted` is the number of relevant items, and `possible` that or k, if less. Both are at least 1: a row with nothing
 * relevant has no hits, and so scores 0.
 */
const formulasAt = (k: number): Record<RankingMetricName, string> => ({
  meanAveragePrecision: `${precisionsAt('hits')} / wanted`,
  meanAveragePrecisionAtK: `${precisionsAt('topHits')} / possible`,
  precisionAtK: `size(topHits) / ${k}`,
  recallAtK: 'size(topHits) / wanted',
  ndcgAtK: `${gainsAt('topHits')} / ${gainsAt('sequence(1, possible)')}`,
  meanReciprocalRank: 'coalesce(1 / get(hits, 0), 0)',
  // The recall at the n-th hit is n / wanted.
  meanAverageRecallAtK: '(size(topHits) + 1) / 2 * size(topHits) / wanted / possible',
  hitRateAtK: 'least(size(topHits), 1)',
});

/** Adds a column for each metric to a frame that has the arrays `ranked` and `relevant`. */
export function scoreRows(lists: DataFrame, k: number): DataFrame {
  const marked = 'transform(ranked, (item, before) -> if(array_contains(relevant, item), before + 1, 0))';
  const scores = Object.entries(formulasAt(k)).map(([name, formula]) => `${formula} AS ${name}`);
  return lists
    .selectExpr(
      '*',
      `filter(${marked}, position -> position > 0) AS hits`,
      'greatest(size(array_distinct(relevant)), 1) AS wanted',
    )
    .selectExpr('*', `filter(hits, position -> position <= ${k}) AS topHits`, `least(wanted, ${k}) AS possible`)
    .selectExpr('*', ...scores);
}

/** The aggregates that average `scoreRows` over the rows that meet a condition. */
export function meanScores(condition = 'true'): Record<RankingMetricName, string> {
  const means = RANKING_METRIC_NAMES.map((name) => [name, `avg(if(${condition}, ${name}, NULL))`]);
  return Object.fromEntries(means);
}

export function nothingToRank(reason: string): MillraceError {
  return new MillraceError('EMPTY_INPUT', `There are no lists to evaluate: ${reason}.`);
}
