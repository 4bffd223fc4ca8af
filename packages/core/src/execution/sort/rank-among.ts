import { type Memory, zeroed } from '../../columnar/memory.js';
import { rowRange } from '../../columnar/take.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import { KeyWords, NULL_LEVEL, type SortOrder } from './key-words.js';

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
  const search: Search = {
    from: zeroed(Int32Array, length, memory),
    to: memory.allocate(Int32Array, length).fill(bounds.length),
    words: memory.allocate(Int32Array, length),
    boundWords: zeroed(Int32Array, bounds.length, memory),
  };
  let tied = rowRange(0, bounds.length > 0 ? length : 0, memory);
  for (let at = 0; at < orders.length && tied.length > 0; at++) {
    const key = new KeyWords(keys[at], orders[at], memory);
    const bound = new KeyWords(bounds.columns[at], orders[at], memory);
    const allBounds = rowRange(0, bounds.length, memory);
    const stillTied = memory.allocate(Int32Array, tied.length);
    const counts = { open: tied.length, tied: 0 };
    for (let level = key.hasNulls || bound.hasNulls ? NULL_LEVEL : 0; counts.open > 0; level++) {
      key.fill(level, tied, 0, counts.open, search.words);
      bound.fill(level, allBounds, 0, bounds.length, search.boundWords);
      narrow(search, key, level, tied, stillTied, counts);
    }
    tied = stillTied.subarray(0, counts.tied);
  }
  for (const row of tied) if (search.to[row] - search.from[row] > 1) search.to[row]--;
  return search.to;
}

interface Search {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly words: Int32Array;
  readonly boundWords: Int32Array;
}

/** Rows that need this key's next word stay in `open`; those that tie on all of it move to `tied`. */
function narrow(
  { from, to, words, boundWords }: Search,
  key: KeyWords,
  level: number,
  open: Int32Array,
  tied: Int32Array,
  counts: { open: number; tied: number },
): void {
  let stillOpen = 0;
  let tiedCount = counts.tied;
  for (let at = 0, count = counts.open; at < count; at++) {
    const row = open[at];
    const word = words[at];
    const start = from[row];
    const end = to[row];
    if (boundWords[start] !== word || boundWords[end - 1] !== word) {
      const after = countUpTo(boundWords, start, end, word, 1);
      to[row] = after;
      if (after === start || boundWords[after - 1] !== word) continue;
      from[row] = countUpTo(boundWords, start, after, word, 0);
    }
    if (key.goesOn(level, word)) open[stillOpen++] = row;
    else tied[tiedCount++] = row;
  }
  counts.open = stillOpen;
  counts.tied = tiedCount;
}

/** The place after the last word below `word`, or with `orEqual` not above it. It takes no branch on the data. */
function countUpTo(sorted: Int32Array, start: number, end: number, word: number, orEqual: 0 | 1): number {
  const limit = word + orEqual;
  let base = start;
  for (let size = end - start; size > 1; ) {
    const half = size >> 1;
    base += half & -(sorted[base + half - 1] < limit);
    size -= half;
  }
  return base + +(sorted[base] < limit);
}
