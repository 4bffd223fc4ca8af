import type { FixedVector, ListVector, Vector } from '../../columnar/vector.js';

/** A vector of lists of doubles, none of them null. */
export interface DoubleLists {
  readonly offsets: Int32Array;
  readonly values: Float64Array;
}

export function flatten(vector: Vector): DoubleLists {
  const { offsets, elements } = vector as ListVector;
  return { offsets, values: (elements as FixedVector).values as Float64Array };
}

export function listOf({ offsets, values }: DoubleLists, row: number): Float64Array {
  return values.subarray(offsets[row], offsets[row + 1]);
}
