import type { DataType } from './data-type.js';
import { type Memory, withRoom, zeroed } from './memory.js';
import { checkOffset } from './take-bytes.js';
import { isValid } from './validity.js';
import { type BytesVector, bytesVector } from './vector.js';
import { copyWords, hashBytes, mixWord, readWord, WORD_SLACK, wordView } from './word-access.js';

/** A byte table's content as plain data. In shared memory, other threads can search it. */
export interface ByteTableData {
  size: number;
  /**
   * Open addressing, four words to a slot. The first is 0 in a free slot, or else (number + 1) << 4 | tag. A short
   * entry's tag is its length and the other words are its bytes, so finding it touches one cache line. A long entry's
   * tag is LONG, and the words are its hash, its length and 0.
   */
  slots: Int32Array;
  offsets: Int32Array;
  bytes: Uint8Array;
}

const MOST_SHORT_BYTES = 12;
const LONG = 13;
const TAG_BITS = 4;
const TAG_MASK = (1 << TAG_BITS) - 1;
const LOOKAHEAD_ROWS = 128;
/** For each row being looked ahead at: its first slot, its tag and its three words. */
const lookahead = new Int32Array(5 * LOOKAHEAD_ROWS);
/** No entry has this tag. */
const UNREAD = 15;

function firstSlot(tag: number, a: number, b: number, c: number, mask: number): number {
  return (mixWord(mixWord(mixWord(mixWord(tag, a), b), c), 0) << 2) & mask;
}

/** All ones in the bytes of a word that lie within `left` bytes. */
function byteMask(left: number): number {
  return left >= 4 ? -1 : left <= 0 ? 0 : (1 << (left << 3)) - 1;
}

function readShortKeys(
  view: DataView,
  size: number,
  offsets: Int32Array,
  first: number,
  count: number,
  mask: number,
): void {
  for (let row = first, at = 0; row < first + count; row++, at += 5) {
    const start = offsets[row];
    const length = (offsets[row + 1] - start) | 0;
    const isRead = length <= MOST_SHORT_BYTES && start + MOST_SHORT_BYTES <= size;
    const a = isRead ? view.getInt32(start, true) & byteMask(length) : 0;
    const b = isRead ? view.getInt32(start + 4, true) & byteMask(length - 4) : 0;
    const c = isRead ? view.getInt32(start + 8, true) & byteMask(length - 8) : 0;
    lookahead[at] = firstSlot(length, a, b, c, mask);
    lookahead[at + 1] = isRead ? length : UNREAD;
    lookahead[at + 2] = a;
    lookahead[at + 3] = b;
    lookahead[at + 4] = c;
  }
}

/** The number of each key that is in its first slot, and -1 for the rest. With no branch, the cache misses overlap. */
function guessNumbers(slots: Int32Array, numbers: Int32Array, first: number, count: number): void {
  for (let row = first, at = 0; row < first + count; row++, at += 5) {
    const slot = lookahead[at];
    const head = slots[slot];
    const differences =
      ((head & TAG_MASK) ^ lookahead[at + 1]) |
      (slots[slot + 1] ^ lookahead[at + 2]) |
      (slots[slot + 2] ^ lookahead[at + 3]) |
      (slots[slot + 3] ^ lookahead[at + 4]);
    numbers[row] = ((head >>> TAG_BITS) - 1) | ((differences | (0 - differences)) >> 31);
  }
}

/** Numbers distinct byte strings 0, 1, 2, … in order of first appearance. */
export class ByteTable {
  readonly data: ByteTableData;
  readonly #memory: Memory;
  #own: DataView;
  #source: Uint8Array;
  #sourceView: DataView;

  constructor(memory: Memory, data?: ByteTableData) {
    this.#memory = memory;
    this.data = {
      size: data?.size ?? 0,
      slots: data?.slots ?? zeroed(Int32Array, 4 * 256, memory),
      offsets: data?.offsets ?? zeroed(Int32Array, 128, memory),
      bytes: data?.bytes ?? memory.allocate(Uint8Array, 2048),
    };
    this.#own = wordView(this.data.bytes);
    this.#source = this.data.bytes;
    this.#sourceView = this.#own;
  }

  get size(): number {
    return this.data.size;
  }

  /** The number of `source[start … end)`, which is added if it is new. */
  add(source: Uint8Array, start: number, end: number): number {
    return this.#lookUp(this.#viewOf(source), start, end, true);
  }

  /** The number of `source[start … end)`, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    return this.#lookUp(this.#viewOf(source), start, end, false);
  }

  /** Numbers every row that is not null, as `add` or as `find` would, but faster. */
  numberRows(vector: BytesVector, adds: boolean, numbers: Int32Array): void {
    const { bytes, offsets, validity, length } = vector;
    const view = this.#viewOf(bytes);
    for (let first = 0; first < length; first += LOOKAHEAD_ROWS) {
      const count = Math.min(LOOKAHEAD_ROWS, length - first);
      readShortKeys(view, bytes.length, offsets, first, count, this.data.slots.length - 1);
      guessNumbers(this.data.slots, numbers, first, count);
      for (let row = first; row < first + count; row++) {
        if (numbers[row] < 0 && isValid(validity, row))
          numbers[row] = this.#lookUp(view, offsets[row], offsets[row + 1], adds);
      }
    }
  }

  /** The entries so far, without a copy. Later additions do not disturb it. */
  toVector(type: DataType): BytesVector {
    const { size, offsets, bytes } = this.data;
    return bytesVector(type, null, offsets.subarray(0, size + 1), bytes.subarray(0, offsets[size]));
  }

  #viewOf(source: Uint8Array): DataView {
    if (source !== this.#source) {
      this.#source = source;
      this.#sourceView = wordView(source);
    }
    return this.#sourceView;
  }

  #lookUp(view: DataView, start: number, end: number, adds: boolean): number {
    const isShort = end - start <= MOST_SHORT_BYTES;
    const tag = isShort ? end - start : LONG;
    const a = isShort ? readWord(view, start, end) : hashBytes(view, start, end);
    const b = isShort ? readWord(view, start + 4, end) : end - start;
    const c = isShort ? readWord(view, start + 8, end) : 0;
    const { slots } = this.data;
    const mask = slots.length - 1;
    let slot = firstSlot(tag, a, b, c, mask);
    for (let head = slots[slot]; head !== 0; head = slots[slot]) {
      const differences =
        ((head & TAG_MASK) ^ tag) | (slots[slot + 1] ^ a) | (slots[slot + 2] ^ b) | (slots[slot + 3] ^ c);
      const entry = (head >>> TAG_BITS) - 1;
      if (differences === 0 && (isShort || this.#holds(entry, view, start, end))) return entry;
      slot = (slot + 4) & mask;
    }
    if (!adds) return -1;
    slots[slot] = ((this.data.size + 1) << TAG_BITS) | tag;
    slots[slot + 1] = a;
    slots[slot + 2] = b;
    slots[slot + 3] = c;
    return this.#append(view, start, end);
  }

  #holds(entry: number, view: DataView, start: number, end: number): boolean {
    const own = this.#own;
    const shift = this.data.offsets[entry] - start;
    // The last word may overlap the one before it.
    for (let at = start; at < end - 4; at += 4)
      if (own.getInt32(at + shift, true) !== view.getInt32(at, true)) return false;
    return own.getInt32(end - 4 + shift, true) === view.getInt32(end - 4, true);
  }

  #append(view: DataView, start: number, end: number): number {
    const { data } = this;
    const entry = data.size++;
    const from = data.offsets[entry];
    const to = checkOffset(from + end - start);
    if (entry + 2 > data.offsets.length || to + WORD_SLACK > data.bytes.length) {
      data.offsets = withRoom(data.offsets, entry + 2, this.#memory);
      data.bytes = withRoom(data.bytes, to + WORD_SLACK, this.#memory);
      this.#own = wordView(data.bytes);
    }
    copyWords(view, start, end, this.#own, from);
    data.offsets[entry + 1] = to;
    if (8 * data.size > data.slots.length) {
      const grown = zeroed(Int32Array, data.slots.length * (data.slots.length < 1 << 20 ? 4 : 2), this.#memory);
      moveSlots(data.slots, grown);
      data.slots = grown;
    }
    return entry;
  }
}

function moveSlots(old: Int32Array, slots: Int32Array): void {
  const mask = slots.length - 1;
  for (let from = 0; from < old.length; from += 4) {
    if (old[from] === 0) continue;
    let slot = firstSlot(old[from] & TAG_MASK, old[from + 1], old[from + 2], old[from + 3], mask);
    while (slots[slot] !== 0) slot = (slot + 4) & mask;
    for (let word = 0; word < 4; word++) slots[slot + word] = old[from + word];
  }
}
