// Each part of a split is computed on its own, perhaps from rows in another order. So nothing here draws by a row's
// position: a draw is a hash of the seed and the row's values, which is the same in every part, and on Spark.

import { type Column, col, type DataFrame, hash, lit } from '@millrace/core';
import { checkSeed, type Seed } from '../options.js';

/** A random int for each distinct value of the columns. */
export function drawOf(seed: Seed, columns: readonly string[]): Column {
  return hash(lit(checkSeed(seed)), ...columns.map((name) => col(name)));
}

/** Sort keys that put the rows in a random order. The values settle a tie of draws, so only equal rows are left tied. */
export function randomOrder(df: DataFrame, seed: Seed): Column[] {
  const { columns, schema } = df;
  const canSortBy = (name: string): boolean =>
    columns.indexOf(name) === columns.lastIndexOf(name) && !/^(array|struct)</.test(schema[name]);
  return [drawOf(seed, ['*']), ...columns.filter(canSortBy).map((name) => col(name))];
}
