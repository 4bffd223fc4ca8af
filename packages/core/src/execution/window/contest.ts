import { type Memory, zeroed } from '../../columnar/memory.js';
import { type KeyWords, NULL_LEVEL } from '../sort/key-words.js';
import { GREATEST_WORD, replaceTop } from './word-heap.js';

/**
 * Finds the rows that rank within `count` in their group, without a sort. It goes through the keys a word at a time.
 * A heap for each group finds the word at which its free places run out: rows before that word take a place, rows
 * after it are dropped, and only those that tie with it are looked at again.
 */
export class Contest {
  readonly #groups: Int32Array;
  readonly #memory: Memory;
  readonly #isKept: Uint8Array;
  /** For each group, the places that are left. Its open rows are at least as many. */
  readonly #places: Int32Array;
  readonly #heapStarts: Int32Array;
  readonly #heaps: Int32Array;
  /** The top of each group's heap, where the loop over rows finds it at once. */
  readonly #limits: Int32Array;
  /** The rows that are still open. Those of one group are in ascending order. */
  #open: Int32Array;

  constructor(groups: Int32Array, groupCount: number, count: number, memory: Memory) {
    const sizes = countRows(groups, groupCount, memory);
    this.#groups = groups;
    this.#memory = memory;
    this.#isKept = memory.allocate(Uint8Array, groups.length);
    this.#open = openCrowded(groups, sizes, count, this.#isKept, memory);
    this.#heapStarts = memory.allocate(Int32Array, groupCount);
    let total = 0;
    for (let group = 0; group < groupCount; group++) {
      sizes[group] = sizes[group] > count ? count : 0;
      this.#heapStarts[group] = total;
      total += sizes[group];
    }
    this.#places = sizes;
    this.#heaps = memory.allocate(Int32Array, total);
    this.#limits = memory.allocate(Int32Array, groupCount);
  }

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  judgeBy(key: KeyWords): void {
    const words = this.#memory.allocate(Int32Array, this.#open.length);
    const tied = this.#memory.allocate(Int32Array, this.#open.length);
    let tiedCount = 0;
    for (let level = key.hasNulls ? NULL_LEVEL : 0; this.isOpen; level++) {
      key.fill(level, this.#open, 0, this.#open.length, words);
      this.#findLimits(words);
      const count = this.#settle(words);
      const open = this.#open;
      let openCount = 0;
      for (let at = 0; at < count; at++) {
        if (key.goesOn(level, words[at])) open[openCount++] = open[at];
        else tied[tiedCount++] = open[at];
      }
      this.#open = open.subarray(0, openCount);
    }
    this.#open = tied.subarray(0, tiedCount);
  }

  finish(keepsTies: boolean): Int32Array {
    const isKept = this.#isKept;
    for (const row of this.#open) if (keepsTies || this.#places[this.#groups[row]]-- > 0) isKept[row] = 1;
    const rows = this.#memory.allocate(Int32Array, isKept.length);
    let count = 0;
    for (let row = 0; row < isKept.length; row++) {
      rows[count] = row;
      count += isKept[row];
    }
    return rows.subarray(0, count);
  }

  /** A heap starts full of the greatest word, which is right: the limit is never above that. */
  #findLimits(words: Int32Array): void {
    const open = this.#open;
    const groups = this.#groups;
    const limits = this.#limits.fill(GREATEST_WORD);
    const heaps = this.#heaps.fill(GREATEST_WORD);
    for (let at = 0; at < open.length; at++) {
      const group = groups[open[at]];
      if (words[at] < limits[group])
        limits[group] = replaceTop(heaps, this.#heapStarts[group], this.#places[group], words[at]);
    }
  }

  /** Moves the rows that tie with their limit, and their words, to the front, and counts them. */
  #settle(words: Int32Array): number {
    const open = this.#open;
    const groups = this.#groups;
    const limits = this.#limits;
    const places = this.#places;
    const isKept = this.#isKept;
    let count = 0;
    for (let at = 0; at < open.length; at++) {
      const row = open[at];
      const word = words[at];
      const group = groups[row];
      const wins = +(word < limits[group]);
      isKept[row] = wins;
      places[group] -= wins;
      open[count] = row;
      words[count] = word;
      count += +(word === limits[group]);
    }
    return count;
  }
}

function countRows(groups: Int32Array, groupCount: number, memory: Memory): Int32Array {
  const sizes = zeroed(Int32Array, groupCount, memory);
  for (let row = 0; row < groups.length; row++) sizes[groups[row]]++;
  return sizes;
}

/** Keeps the rows of the groups that have a place for each, and gives the others. */
function openCrowded(
  groups: Int32Array,
  sizes: Int32Array,
  places: number,
  isKept: Uint8Array,
  memory: Memory,
): Int32Array {
  const open = memory.allocate(Int32Array, groups.length);
  let count = 0;
  for (let row = 0; row < groups.length; row++) {
    const isCrowded = +(sizes[groups[row]] > places);
    isKept[row] = 1 - isCrowded;
    open[count] = row;
    count += isCrowded;
  }
  return open.subarray(0, count);
}
