import { type Column, type DataFrame, lit, pmod } from '@millrace/core';
import type { RecommenderOptions } from '../model/recommender.js';
import { drawOf } from '../splits/draws.js';

export interface Fold {
  readonly train: DataFrame;
  readonly validation: DataFrame;
}

/** `isHeldOut` must never be null. */
export function foldOf(df: DataFrame, isHeldOut: Column): Fold {
  return { train: df.filter(isHeldOut.not()), validation: df.filter(isHeldOut) };
}

/** A random number from 0 up to `count`. Repeats of a (user, item) pair get the same, so none is scored on its twin. */
export function bucketOf({ userCol, itemCol }: RecommenderOptions, seed: number, count: number): Column {
  return pmod(drawOf(seed, [userCol, itemCol]), lit(count));
}
