import type { Memory } from '../../columnar/memory.js';

const MOST_FOR_INSERTION = 24;
/** 2^11 counters, and as many places being written, stay in the first-level cache. */
const MOST_DIGIT_BITS = 11;

/** Sorts runs of (word, row) pairs by word, stably. */
export class PairSorter {
  readonly words: Int32Array;
  readonly rows: Int32Array;
  readonly #spareWords: Int32Array;
  readonly #spareRows: Int32Array;
  readonly #counts: Int32Array;

  constructor(rows: Int32Array, memory: Memory) {
    this.rows = rows;
    this.words = memory.allocate(Int32Array, rows.length);
    this.#spareWords = memory.allocate(Int32Array, rows.length);
    this.#spareRows = memory.allocate(Int32Array, rows.length);
    this.#counts = memory.allocate(Int32Array, 1 << MOST_DIGIT_BITS);
  }

  sort(start: number, end: number): void {
    if (end - start <= MOST_FOR_INSERTION) insertionSort(this.words, this.rows, start, end);
    else this.#radixSort(start, end);
  }

  /** Least significant digit first, over only as many bits as the words' range needs. */
  #radixSort(start: number, end: number): void {
    const { words, rows } = this;
    let least = words[start];
    let most = least;
    let descents = 0;
    for (let at = start + 1; at < end; at++) {
      const word = words[at];
      if (word < least) least = word;
      if (word > most) most = word;
      descents |= +(word < words[at - 1]);
    }
    if (descents === 0) return;
    const bits = 32 - Math.clz32(most - least);
    const passes = Math.ceil(bits / Math.min(MOST_DIGIT_BITS, 32 - Math.clz32(end - start)));
    const digitBits = Math.ceil(bits / passes);
    for (let pass = 0; pass < passes; pass++) {
      const shift = pass * digitBits;
      if (pass % 2 === 0)
        distribute(words, rows, this.#spareWords, this.#spareRows, start, end, least, shift, digitBits, this.#counts);
      else
        distribute(this.#spareWords, this.#spareRows, words, rows, start, end, least, shift, digitBits, this.#counts);
    }
    if (passes % 2 === 0) return;
    const spareWords = this.#spareWords;
    const spareRows = this.#spareRows;
    for (let at = start; at < end; at++) {
      words[at] = spareWords[at];
      rows[at] = spareRows[at];
    }
  }
}

function distribute(
  words: Int32Array,
  rows: Int32Array,
  toWords: Int32Array,
  toRows: Int32Array,
  start: number,
  end: number,
  least: number,
  shift: number,
  digitBits: number,
  counts: Int32Array,
): void {
  const mask = (1 << digitBits) - 1;
  for (let digit = 0; digit <= mask; digit++) counts[digit] = 0;
  for (let at = start; at < end; at++) counts[((words[at] - least) >>> shift) & mask]++;
  for (let digit = 0, next = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = next;
    next += count;
  }
  for (let at = start; at < end; at++) {
    const word = words[at];
    const to = counts[((word - least) >>> shift) & mask]++;
    toWords[to] = word;
    toRows[to] = rows[at];
  }
}

function insertionSort(words: Int32Array, rows: Int32Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const word = words[next];
    const row = rows[next];
    let at = next;
    for (; at > start && words[at - 1] > word; at--) {
      words[at] = words[at - 1];
      rows[at] = rows[at - 1];
    }
    words[at] = word;
    rows[at] = row;
  }
}
