import { copyArray, type Memory, zeroed } from '../../columnar/memory.js';
import { rowsWhere } from '../../columnar/take.js';
import type { Workbench } from '../../columnar/workbench.js';
import { type KeyWords, NULL_LEVEL } from '../sort/key-words.js';
import { GREATEST_WORD } from './leading-words.js';

/**
 * Finds the rows that rank within `count` in their group, without a sort. It goes through the keys a word at a time.
 * A heap for each group finds the word at which its free places run out: rows before that word take a place, rows
 * after it are dropped, and only those that tie with it are looked at again.
 */
export class Contest {
  readonly #bench: Workbench;
  readonly #groups: Int32Array;
  readonly #isKept: Uint8Array;
  /** For each group, the places that are left. Its open rows are at least as many. */
  readonly #places: Int32Array;
  readonly #heapStarts: Int32Array;
  readonly #heaps: Int32Array;
  readonly #words: Int32Array;
  /** The rows that are still open. Those of one group are in ascending order. */
  #open: Int32Array;
  /** Room for as many. */
  #spare: Int32Array;

  /** What it takes of its workbench. */
  static bytesFor(rows: number, groupCount: number): number {
    return 21 * rows + 8 * groupCount;
  }

  constructor(groups: Int32Array, groupCount: number, count: number, bench: Workbench) {
    const sizes = countRows(groups, groupCount, bench);
    this.#bench = bench;
    this.#groups = copyArray(groups, bench);
    this.#isKept = bench.allocate(Uint8Array, groups.length);
    this.#open = openCrowded(groups, sizes, count, this.#isKept, bench);
    this.#spare = bench.allocate(Int32Array, this.#open.length);
    this.#words = bench.allocate(Int32Array, this.#open.length);
    this.#heapStarts = bench.allocate(Int32Array, groupCount);
    let total = 0;
    for (let group = 0; group < groupCount; group++) {
      sizes[group] = sizes[group] > count ? count : 0;
      this.#heapStarts[group] = total;
      total += sizes[group];
    }
    this.#places = sizes;
    this.#heaps = bench.allocate(Int32Array, total);
  }

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  judgeBy(key: KeyWords): void {
    const [open, tied, words] = [this.#open, this.#spare, this.#words];
    let [openCount, tiedCount] = [open.length, 0];
    for (let level = key.hasNulls ? NULL_LEVEL : 0; openCount > 0; level++) {
      key.fill(level, open, 0, openCount, words);
      const count = this.#judgeWords(openCount);
      openCount = key.keepGoingOn(this.#bench, level, open, words, count, tied.subarray(tiedCount));
      tiedCount += count - openCount;
    }
    this.#open = tied.subarray(0, tiedCount);
    this.#spare = open;
  }

  finish(keepsTies: boolean, memory: Memory): Int32Array {
    const isKept = this.#isKept;
    for (const row of this.#open) if (keepsTies || this.#places[this.#groups[row]]-- > 0) isKept[row] = 1;
    return rowsWhere(isKept, 1, memory);
  }

  /** A heap starts full of the greatest word, which is right: the limit is never above that. */
  #judgeWords(count: number): number {
    return this.#bench.kernels.judgeWords(
      this.#open.byteOffset,
      this.#words.byteOffset,
      count,
      this.#groups.byteOffset,
      this.#places.byteOffset,
      this.#heapStarts.byteOffset,
      this.#heaps.fill(GREATEST_WORD).byteOffset,
      this.#isKept.byteOffset,
    );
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
