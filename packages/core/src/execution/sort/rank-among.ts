import { copyArray, type Memory, zeroed } from '../../columnar/memory.js';
import { rowRange } from '../../columnar/take.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { internalError } from '../../errors/millrace-error.js';
import { KeyWords, NULL_LEVEL, type SortOrder } from './key-words.js';

const MOST_BOUNDS = 256;

/**
 * For each row, how many of the sorted `bounds` come before it or tie with it. Each row keeps the range of bounds that
 * it has tied with so far, and each word of the keys narrows that, until it is empty.
 *
 * A row that ties with several bounds counts one fewer. So a key that is common enough to repeat among the bounds has
 * a rank of its own, between two of them.
 */
export function rankAmong(
  keys: readonly Vector[],
  length: number,
  bounds: Batch,
  orders: readonly SortOrder[],
  memory: Memory,
): Int32Array {
  if (bounds.length === 0) return zeroed(Int32Array, length, memory);
  if (bounds.length > MOST_BOUNDS) throw internalError('A sort has too many bounds');
  return Workbench.use(4 * (5 * length + MOST_BOUNDS), (bench) => {
    const from = zeroed(Int32Array, length, bench);
    const to = bench.allocate(Int32Array, length).fill(bounds.length);
    const words = bench.allocate(Int32Array, length);
    const boundWords = bench.allocate(Int32Array, MOST_BOUNDS);
    const lasts = bench.reserve(4 * Math.sqrt(MOST_BOUNDS));
    const allBounds = rowRange(0, bounds.length, memory);
    // Rows that need the key's next word stay in `open`; those that tie on all of it move to `tied`.
    let [open, tied]: Int32Array[] = [bench.allocate(Int32Array, length), rowRange(0, length, bench)];
    let tiedCount = length;
    for (let at = 0; at < orders.length && tiedCount > 0; at++) {
      const key = new KeyWords(keys[at], orders[at], memory);
      const bound = new KeyWords(bounds.columns[at], orders[at], memory);
      let openCount = tiedCount;
      [open, tied, tiedCount] = [tied, open, 0];
      for (let level = key.hasNulls || bound.hasNulls ? NULL_LEVEL : 0; openCount > 0; level++) {
        key.fill(level, open, 0, openCount, words);
        bound.fill(level, allBounds, 0, bounds.length, boundWords);
        const count = bench.kernels.narrowRanks(
          open.byteOffset,
          words.byteOffset,
          openCount,
          from.byteOffset,
          to.byteOffset,
          boundWords.byteOffset,
          lasts,
        );
        openCount = key.keepGoingOn(bench, level, open, words, count, tied.subarray(tiedCount));
        tiedCount += count - openCount;
      }
    }
    for (const row of tied.subarray(0, tiedCount)) if (to[row] - from[row] > 1) to[row]--;
    return copyArray(to, memory);
  });
}
