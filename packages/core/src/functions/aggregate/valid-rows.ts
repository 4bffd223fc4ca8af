import { isValid } from '../../columnar/validity.js';
import type { Vector } from '../../columnar/vector.js';

/** The rows in which none of the vectors is null, or nothing if none of them has nulls. */
export function validRows(vectors: readonly Vector[], length: number): Int32Array | undefined {
  let rows: Int32Array | undefined;
  for (const { validity } of vectors) {
    if (validity === null) continue;
    const kept = rows ?? new Int32Array(length);
    let count = 0;
    for (let at = 0; at < kept.length; at++) {
      const row = rows ? rows[at] : at;
      if (isValid(validity, row)) kept[count++] = row;
    }
    rows = kept.subarray(0, count);
  }
  return rows;
}
