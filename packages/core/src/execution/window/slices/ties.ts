import { type Memory, zeroed } from '../../../columnar/memory.js';
import { rowRange } from '../../../columnar/take.js';
import { KeyWords, NULL_LEVEL } from '../../sort/key-words.js';
import { type Rows, type SortedRows, wholePartitions } from '../sorted-rows.js';
import { ordersOfAllKeys, type WindowKeys } from '../window-spec.js';

/** Rows that are already in order, as if there were no others. */
export function sortedRowsOf(rows: Rows, keys: WindowKeys, memory: Memory): SortedRows {
  return wholePartitions(rows.column, findTies(rows, keys, memory), keys, memory);
}

/** In how many leading keys each row equals the one before it. */
export function findTies({ length, column }: Rows, keys: WindowKeys, memory: Memory): Int32Array {
  const ties = zeroed(Int32Array, length, memory);
  const [earlier, words, earlierWords] = [0, 1, 2].map(() => memory.allocate(Int32Array, length));
  let open = rowRange(1, length, memory);
  for (const [position, order] of ordersOfAllKeys(keys).entries()) {
    const key = new KeyWords(column(position), order, memory);
    const tied = memory.allocate(Int32Array, open.length);
    let tiedCount = 0;
    for (let level = key.hasNulls ? NULL_LEVEL : 0, count = open.length; count > 0; level++) {
      for (let at = 0; at < count; at++) earlier[at] = open[at] - 1;
      key.fill(level, open, 0, count, words);
      key.fill(level, earlier, 0, count, earlierWords);
      let stillOpen = 0;
      for (let at = 0; at < count; at++) {
        if (words[at] !== earlierWords[at]) continue;
        if (key.goesOn(level, words[at])) open[stillOpen++] = open[at];
        else tied[tiedCount++] = open[at];
      }
      count = stillOpen;
    }
    open = tied.subarray(0, tiedCount);
    for (let at = 0; at < tiedCount; at++) ties[open[at]]++;
  }
  return ties;
}
