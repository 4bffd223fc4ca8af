// `Baseline` and the fallback for cold starts, as plans. The formulas are those of `model/biases.ts`.

import {
  type ActionOptions,
  type Column,
  coalesce,
  col,
  count,
  type DataFrame,
  desc,
  expr,
  lit,
  sum,
} from '@millrace/core';
import { type Biases, DEFAULT_DAMPING } from '../model/biases.js';
import { otherRole, type RemoteRatings, type Role } from './remote-ratings.js';
import type { RemoteScorer } from './remote-scorer.js';

/** Each frame has a row for each known id, with its `userBias` or `itemBias`. */
export interface RemoteBiases extends Readonly<Record<Role, DataFrame>> {
  readonly mean: number;
}

export interface BiasMethod {
  readonly method: 'biases' | 'itemMean' | 'popularity';
  readonly damping: number;
  readonly rounds: number;
}

function noBiases(ratings: RemoteRatings, role: Role): DataFrame {
  return ratings[role].rows.select(role, lit(0).cast('float').as(`${role}Bias`));
}

function solveSide({ rows, mean }: RemoteRatings, role: Role, others: DataFrame | null, damping: number): DataFrame {
  const other = otherRole(role);
  const residual = col('rating').cast('double').minus(mean);
  const total = sum(others ? residual.minus(col(`${other}Bias`)) : residual);
  const bias = total.div(count().plus(damping)).cast('float');
  return (others ? rows.join(others, other) : rows).groupBy(role).agg(bias.as(`${role}Bias`));
}

function popularityOf(ratings: RemoteRatings): RemoteBiases {
  const share = expr('count(DISTINCT if(rating > 0, user, NULL))').div(ratings.user.count).cast('float');
  return { mean: 0, user: noBiases(ratings, 'user'), item: ratings.rows.groupBy('item').agg(share.as('itemBias')) };
}

export async function fitRemoteBiases(
  ratings: RemoteRatings,
  { method, damping, rounds }: BiasMethod,
  options: ActionOptions,
): Promise<RemoteBiases> {
  const keep = (df: DataFrame): Promise<DataFrame> => ratings.cluster.snapshot(df, options);
  if (method === 'popularity') {
    const biases = popularityOf(ratings);
    return { ...biases, item: await keep(biases.item) };
  }
  const { mean } = ratings;
  let item = await keep(solveSide(ratings, 'item', null, damping));
  if (method === 'itemMean') return { mean, user: noBiases(ratings, 'user'), item };
  for (let round = 1; round < rounds; round++)
    item = await keep(solveSide(ratings, 'item', solveSide(ratings, 'user', item, damping), damping));
  return { mean, user: await keep(solveSide(ratings, 'user', item, damping)), item };
}

/** What `coldStartStrategy: 'baseline'` falls back on. */
export function remoteFallback(ratings: RemoteRatings, isImplicit: boolean): RemoteBiases {
  if (isImplicit) return popularityOf(ratings);
  const item = solveSide(ratings, 'item', null, DEFAULT_DAMPING);
  return { mean: ratings.mean, user: solveSide(ratings, 'user', item, DEFAULT_DAMPING), item };
}

/** Adds a float column. An unknown id has the bias `unknown`. */
export function withBiasScore(
  pairs: DataFrame,
  { mean, user, item }: RemoteBiases,
  name: string,
  unknown: 0 | null,
): DataFrame {
  const biasOf = (role: Role): Column => coalesce(`${role}Bias`, lit(unknown)).cast('double');
  const score = biasOf('user').plus(biasOf('item')).plus(mean).cast('float');
  return pairs
    .join(user, 'user', 'left')
    .join(item, 'item', 'left')
    .select(...pairs.columns, score.as(name));
}

/** As `RemoteScorer.best`, though the owners may be unknown. All have the same list. */
export function bestByBias(biases: RemoteBiases, role: Role, owners: DataFrame, length: number): DataFrame {
  const other = otherRole(role);
  const best = biases[other]
    .orderBy(desc(`${other}Bias`), other)
    .limit(length)
    .select(other);
  return withBiasScore(owners.crossJoin(best).select('user', 'item'), biases, 'score', 0);
}

export function biasScorer(biases: RemoteBiases): RemoteScorer<Biases> {
  return {
    width: 1,
    score: (pairs) => withBiasScore(pairs, biases, 'score', null),
    best: (role, owners, length) => bestByBias(biases, role, owners, length),
    vectors: (role) => biases[role].selectExpr(`${role} AS id`, `array(${role}Bias) AS features`),
    toState: (userBiases, itemBiases) => ({ mean: biases.mean, userBiases, itemBiases }),
  };
}
