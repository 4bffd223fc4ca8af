import type { CompressedRows } from '../ratings/compressed-rows.js';

export const SIMILARITIES = ['cosine', 'adjustedCosine', 'coRatedCosine'] as const;

export type Similarity = (typeof SIMILARITIES)[number];

/** All that it takes to compare items. No (user, item) pair is repeated. */
export interface Comparison {
  readonly byUser: CompressedRows;
  readonly byItem: CompressedRows;
  /** Taken off each of a user's ratings: their mean for the adjusted cosine, and else 0. */
  readonly centres: Float64Array;
  /** Each item's sum of squares over all its raters; null if only co-raters count. */
  readonly squares: Float64Array | null;
  readonly shrinkage: number;
}

// An item's sums over its co-raters lie side by side, so that one rating touches one cache line.
const PRODUCTS = 0;
const CO_RATERS = 1;
const OWN_SQUARES = 2;
const OTHER_SQUARES = 3;

/** Computes RᵀR a row at a time: each of an item's raters adds their ratings to the sums of the items that they rated. */
export class ItemComparer {
  readonly #comparison: Comparison;
  readonly #width: number;
  /** All zero between calls. */
  readonly #sums: Float64Array;

  constructor(comparison: Comparison) {
    this.#comparison = comparison;
    this.#width = comparison.squares === null ? 4 : 2;
    this.#sums = new Float64Array((comparison.byItem.offsets.length - 1) * this.#width);
  }

  /** Fills in the weight of every item for this one. It is NaN for the item itself, and where it would be 0. */
  compare(item: number, weights: Float32Array): void {
    const { byUser, byItem, centres, squares } = this.#comparison;
    const add = squares === null ? addWithSquares : addProducts;
    const [first, end] = [byItem.offsets[item], byItem.offsets[item + 1]];
    let visits = 0;
    for (let at = first; at < end; at++) {
      const user = byItem.columns[at];
      add(byUser, user, centres[user], byItem.values[at] - centres[user], this.#sums);
      visits += byUser.offsets[user + 1] - byUser.offsets[user];
    }
    weights.fill(Number.NaN);
    // A rare item meets few others, which are found faster by going the same way again.
    if (visits >= weights.length) for (let other = 0; other < weights.length; other++) this.#take(item, other, weights);
    else for (let at = first; at < end; at++) this.#takeRatedBy(byItem.columns[at], item, weights);
    weights[item] = Number.NaN;
  }

  #takeRatedBy(user: number, item: number, weights: Float32Array): void {
    const { offsets, columns } = this.#comparison.byUser;
    for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) this.#take(item, columns[at], weights);
  }

  /** Turns the other item's sums into its weight, and clears them. */
  #take(item: number, other: number, weights: Float32Array): void {
    const sums = this.#sums;
    const at = other * this.#width;
    const coRaters = sums[at + CO_RATERS];
    if (coRaters === 0) return;
    const { squares, shrinkage } = this.#comparison;
    const scale = squares === null ? sums[at + OWN_SQUARES] * sums[at + OTHER_SQUARES] : squares[item] * squares[other];
    const products = sums[at + PRODUCTS];
    const weight =
      products === 0 ? 0 : Math.fround((products * coRaters) / (Math.sqrt(scale) * (coRaters + shrinkage)));
    if (weight !== 0) weights[other] = weight;
    sums[at + PRODUCTS] = sums[at + CO_RATERS] = 0;
    if (squares === null) sums[at + OWN_SQUARES] = sums[at + OTHER_SQUARES] = 0;
  }
}

/** Nearly all of a fit's time. Loading four items' sums before storing any is faster; no item is in a row twice. */
function addProducts(byUser: CompressedRows, user: number, centre: number, own: number, sums: Float64Array): void {
  const { offsets, columns, values } = byUser;
  const end = offsets[user + 1];
  let at = offsets[user];
  for (; at + 4 <= end; at += 4) {
    const a = columns[at] << 1;
    const b = columns[at + 1] << 1;
    const c = columns[at + 2] << 1;
    const d = columns[at + 3] << 1;
    const productsA = sums[a + PRODUCTS] + own * (values[at] - centre);
    const productsB = sums[b + PRODUCTS] + own * (values[at + 1] - centre);
    const productsC = sums[c + PRODUCTS] + own * (values[at + 2] - centre);
    const productsD = sums[d + PRODUCTS] + own * (values[at + 3] - centre);
    const coRatersA = sums[a + CO_RATERS] + 1;
    const coRatersB = sums[b + CO_RATERS] + 1;
    const coRatersC = sums[c + CO_RATERS] + 1;
    const coRatersD = sums[d + CO_RATERS] + 1;
    sums[a + PRODUCTS] = productsA;
    sums[a + CO_RATERS] = coRatersA;
    sums[b + PRODUCTS] = productsB;
    sums[b + CO_RATERS] = coRatersB;
    sums[c + PRODUCTS] = productsC;
    sums[c + CO_RATERS] = coRatersC;
    sums[d + PRODUCTS] = productsD;
    sums[d + CO_RATERS] = coRatersD;
  }
  for (; at < end; at++) {
    const slot = columns[at] << 1;
    sums[slot + PRODUCTS] += own * (values[at] - centre);
    sums[slot + CO_RATERS] += 1;
  }
}

function addWithSquares(byUser: CompressedRows, user: number, centre: number, own: number, sums: Float64Array): void {
  const { offsets, columns, values } = byUser;
  for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) {
    const slot = columns[at] << 2;
    const other = values[at] - centre;
    sums[slot + PRODUCTS] += own * other;
    sums[slot + CO_RATERS] += 1;
    sums[slot + OWN_SQUARES] += own * own;
    sums[slot + OTHER_SQUARES] += other * other;
  }
}
