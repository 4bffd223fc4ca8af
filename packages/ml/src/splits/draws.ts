// Each part of a split is computed on its own, perhaps from rows in another order. So nothing here draws by a row's
// position: a draw is a hash of the seed and the row's values, which is the same in every part, and on Spark.

import { type Column, col, lit, xxhash64 } from '@millrace/core';
import { invalidArgument } from '@millrace/core/extend';

export const DEFAULT_SEED = 0;

/** A random long for each distinct value of the columns. */
export function drawOf(seed: number, columns: readonly string[]): Column {
  return xxhash64(lit(checkSeed(seed)).cast('long'), ...columns.map((name) => col(name)));
}

export function checkSeed(seed: number): number {
  if (Number.isSafeInteger(seed)) return seed;
  throw invalidArgument('seed', 'a whole number', seed);
}
