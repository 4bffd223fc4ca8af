import type { Memory } from '../../columnar/memory.js';
import { rowRange, take, takeWords } from '../../columnar/take.js';
import type { Batch } from '../../columnar/vector.js';
import { KeyTable } from '../keys/key-table.js';
import { KeyWords } from '../sort/key-words.js';
import { Contest } from './contest.js';
import { leadingWords } from './leading-words.js';
import type { TopSpec } from './window-spec.js';
import { GREATEST_WORD, offerToFew, replaceTop } from './word-heap.js';

/** With no more rows than this for each place, it is quicker to keep them than to look closer. */
const TOLERATED_ROWS_PER_PLACE = 1.25;
const FEW_PLACES = 4;

/**
 * The rows that rank within `count` in their partition, and perhaps a few more, in their own order. A quick pass over
 * one word of the first key drops most others; the whole keys are read only where that leaves many ties.
 */
export function topRows({ columns, length }: Batch, spec: TopSpec, memory: Memory): Int32Array {
  const { partitionKeys, orders, count } = spec;
  const keys = columns.slice(0, partitionKeys);
  const table = new KeyTable(
    keys.map(({ type }) => type),
    memory,
  );
  const groups = table.add(keys, length, memory);
  const tolerated = TOLERATED_ROWS_PER_PLACE * table.size * count;
  if (length <= tolerated) return rowRange(0, length, memory);

  const words = leadingWords(columns[partitionKeys], orders[0], memory);
  const heaps = memory.allocate(Int32Array, table.size * count).fill(GREATEST_WORD);
  (count <= FEW_PLACES ? fillFew : fillHeaps)(heaps, count, groups, words);
  const rows = rowsWithin(heaps, count, groups, words);
  if (rows.length <= tolerated) return rows;

  const contest = new Contest(takeWords(groups, rows, memory), table.size, count, memory);
  for (const [at, order] of orders.entries()) {
    if (contest.isOpen) contest.judgeBy(new KeyWords(take(columns[partitionKeys + at], rows, memory), order, memory));
  }
  return takeWords(rows, contest.finish(spec.keepsTies), memory);
}

function fillFew(heaps: Int32Array, size: number, groups: Int32Array, words: Int32Array): void {
  for (let row = 0; row < groups.length; row++) offerToFew(heaps, groups[row] * size, size, words[row]);
}

function fillHeaps(heaps: Int32Array, size: number, groups: Int32Array, words: Int32Array): void {
  for (let row = 0; row < groups.length; row++) {
    const start = groups[row] * size;
    if (words[row] < heaps[start]) replaceTop(heaps, start, size, words[row]);
  }
}

/** The rows whose word is not past the top of their heap. They are written over `words`. */
function rowsWithin(heaps: Int32Array, size: number, groups: Int32Array, words: Int32Array): Int32Array {
  let count = 0;
  for (let row = 0; row < groups.length; row++) {
    const isWithin = +(words[row] <= heaps[groups[row] * size]);
    words[count] = row;
    count += isWithin;
  }
  return words.subarray(0, count);
}
