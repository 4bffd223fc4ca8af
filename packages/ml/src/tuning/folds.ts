import { type ActionOptions, type Column, type DataFrame, lit, MillraceError, pmod } from '@millrace/core';
import type { RecommenderOptions } from '../model/recommender.js';
import type { Seed } from '../options.js';
import { drawOf } from '../splits/draws.js';

export interface Fold {
  readonly train: DataFrame;
  readonly validation: DataFrame;
}

/** `isHeldOut` must never be null. */
export function foldOf(df: DataFrame, isHeldOut: Column): Fold {
  return { train: df.filter(isHeldOut.not()), validation: df.filter(isHeldOut) };
}

/** Found out before the first fit, and not after most of them. */
export async function checkHeldOut(folds: readonly Fold[], options: ActionOptions): Promise<void> {
  for (const [fold, { validation }] of folds.entries()) {
    if (!(await validation.isEmpty(options))) continue;
    const message = `Fold ${fold + 1} of ${folds.length} holds out no rows.`;
    throw new MillraceError('EMPTY_INPUT', `${message} Use more ratings, or hold out a larger share of them.`);
  }
}

/** A random number from 0 up to `count`. Repeats of a (user, item) pair get the same, so none is scored on its twin. */
export function bucketOf({ userCol, itemCol }: RecommenderOptions, seed: Seed, count: number): Column {
  return pmod(drawOf(seed, [userCol, itemCol]), lit(count));
}
