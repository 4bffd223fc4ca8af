import { type CompressedRows, firstWhere } from '../ratings/compressed-rows.js';

/** What items are about. Items with the same content share a vector, which spares most of the work on genres. */
export interface ItemVectors {
  /** The distinct vectors, whose columns are terms and whose values are above 0. Row 0 is the empty one. */
  readonly vectors: CompressedRows;
  /** Their transpose: for each term, the vectors that have it. */
  readonly postings: CompressedRows;
  /** Each item's row of `vectors`. */
  readonly vectorOf: Int32Array;
  /** How many of the described items have each vector. An item that was only rated is not counted. */
  readonly itemCounts: Int32Array;
}

/** Each vector's squared norm. */
export function squaresOf({ offsets, values }: CompressedRows): Float64Array {
  const squares = new Float64Array(offsets.length - 1);
  for (let row = 0; row < squares.length; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) squares[row] += values[at] * values[at];
  }
  return squares;
}

/** Adds to `dots` the products of one vector with those from `first` on. It visits only those that share a term. */
export function addDots({ vectors, postings }: ItemVectors, vector: number, first: number, dots: Float64Array): void {
  const { offsets, columns, values } = postings;
  for (let entry = vectors.offsets[vector]; entry < vectors.offsets[vector + 1]; entry++) {
    const weight = vectors.values[entry];
    const end = offsets[vectors.columns[entry] + 1];
    const start = firstWhere(offsets[vectors.columns[entry]], end, (at) => columns[at] >= first);
    for (let at = start; at < end; at++) dots[columns[at]] += weight * values[at];
  }
}

/** With one root of a product, whole counts give exactly 1/2 or 1 where they should. */
export function cosineOf(dot: number, square: number, otherSquare: number): number {
  if (dot === 0) return 0;
  const cosine = dot / Math.sqrt(square * otherSquare);
  return Math.abs(cosine) > 1 ? Math.sign(cosine) : cosine;
}
