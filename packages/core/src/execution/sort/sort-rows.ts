import { INT } from '../../columnar/data-type.js';
import { copyArray, type Memory, zeroed } from '../../columnar/memory.js';
import { rowRange, takeWords } from '../../columnar/take.js';
import { fixedVector, type Vector } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { KeyWords, NULL_LEVEL, type SortOrder } from './key-words.js';

export const ASCENDING: SortOrder = { descending: false, nullsFirst: true };

/**
 * The row numbers in sorted order; rows that tie keep theirs. It sorts by the first word of the keys, then each run of
 * equal words by the next, so a later word is read only where it matters.
 *
 * If given, `ties[i]` is set to the number of leading keys in which the i-th sorted row equals the one before it.
 */
export function sortRows(
  keys: readonly Vector[],
  orders: readonly SortOrder[],
  length: number,
  memory: Memory,
  ties?: Int32Array,
): Int32Array {
  const normalised = keys.map((key, at) => new KeyWords(withRankedText(key, memory), orders[at], memory));
  ties?.fill(keys.length).fill(0, 0, 1);
  if (keys.length === 0 || length <= 1) return rowRange(0, length, memory);
  return Workbench.use(8 * length + spareBytes(length), (bench) =>
    copyArray(refine(bench, normalised, length, ties), memory),
  );
}

/** What `sortPairs` needs beside the pairs. */
function spareBytes(length: number): number {
  return 4 * 2 ** 11 + 16 * length;
}

function refine(bench: Workbench, keys: readonly KeyWords[], length: number, ties: Int32Array | undefined): Int32Array {
  const rows = rowRange(0, length, bench);
  const words = bench.allocate(Int32Array, length);
  const [rowsAt, wordsAt, spare] = [rows.byteOffset, words.byteOffset, bench.reserve(spareBytes(length))];
  const { sortPairs } = bench.kernels;
  // Runs still to be sorted, as start, end, key and level. Long equal texts would overflow the call stack.
  const runs = [0, rows.length, 0, firstLevel(keys[0])];
  while (runs.length > 0) {
    const level = runs.pop() as number;
    const position = runs.pop() as number;
    const end = runs.pop() as number;
    const start = runs.pop() as number;
    const key = keys[position];
    key.fill(level, rows, start, end, words);
    sortPairs(wordsAt + 4 * start, rowsAt + 4 * start, end - start, spare);
    if (ties === undefined && position + 1 === keys.length && key.endsAt(level)) continue;
    for (let from = start, to = start; from < end; from = to) {
      const word = words[from];
      while (to < end && words[to] === word) to++;
      if (ties !== undefined && from > start) ties[from] = position;
      if (to - from === 1) continue;
      if (key.goesOn(level, word)) runs.push(from, to, position, level + 1);
      else if (position + 1 < keys.length) runs.push(from, to, position + 1, firstLevel(keys[position + 1]));
    }
  }
  return rows;
}

function firstLevel(key: KeyWords): number {
  return key.hasNulls ? NULL_LEVEL : 0;
}

/** A small dictionary is sorted once, and its rows then sort by their entries' ranks. */
function withRankedText(vector: Vector, memory: Memory): Vector {
  if (vector.encoding !== 'dictionary' || 2 * vector.dictionary.length > vector.length) return vector;
  const { dictionary, codes, validity, length } = vector;
  const ties = memory.allocate(Int32Array, dictionary.length);
  const order = sortRows([{ ...dictionary, validity: null }], [ASCENDING], dictionary.length, memory, ties);
  const ranks = zeroed(Int32Array, dictionary.length, memory);
  for (let at = 1; at < order.length; at++) ranks[order[at]] = ranks[order[at - 1]] + 1 - ties[at];
  return fixedVector(INT, length, validity, takeWords(ranks, codes, memory));
}
