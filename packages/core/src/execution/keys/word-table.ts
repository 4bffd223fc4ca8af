import { type Memory, withRoom, zeroed } from '../../columnar/memory.js';
import { putWords, takeWords } from '../../columnar/take.js';
import { Workbench } from '../../columnar/workbench.js';
import { findWords, missedRows } from './find-words.js';
import { numberKeys, slotWidth, type WordTableData } from './word-loops.js';

/** Keys index their slots directly while the box around them is this small, or this small for their number. */
const SMALL_BOX = 1 << 21;
const SMALL_BOX_SLOTS_PER_KEY = 64;
const LARGE_BOX_SLOTS_PER_KEY = 8;
const LARGEST_BOX = 1 << 28;
/** After a batch of mostly new keys, so many more rows are taken to be like it. */
const UNSEARCHED_ROWS = 1 << 17;
/** A hashed table must have room for every row that is being added, so a long batch goes in pieces of this many. */
const PIECE_ROWS = 1 << 15;
/** Unless this share of the first piece is new: then growing step by step would cost more than it saves. */
const DISTINCT_SHARE = 0.97;

interface Range {
  readonly least: number;
  readonly span: number;
}

/** Numbers distinct tuples of 32-bit words 0, 1, 2, … in order of first appearance. */
export class WordTable {
  readonly data: WordTableData;
  readonly #memory: Memory;
  #unsearchedRows = 0;

  constructor(width: number, memory: Memory, data?: WordTableData) {
    const none = memory.allocate(Int32Array, 0);
    this.#memory = memory;
    this.data = {
      size: data?.size ?? 0,
      entries: data?.entries ?? Array.from({ length: width }, () => none),
      slots: data?.slots ?? none,
      least: data?.least ?? none,
      spans: data?.spans ?? null,
    };
  }

  /** Gives every key one more word, which is 0 in those that are already here. */
  widen(): void {
    const { data } = this;
    data.entries.push(zeroed(Int32Array, data.size, this.#memory));
    data.slots = data.slots.subarray(0, 0);
    data.spans = null;
  }

  /** Most keys are usually known, and searching is quicker than adding. */
  add(words: readonly Int32Array[], scratch: Memory): Int32Array {
    const { length } = words[0];
    const found = this.#unsearchedRows > 0 ? undefined : findWords(this.data, words, scratch);
    this.#unsearchedRows -= length;
    if (found === undefined) return this.#addAll(words, scratch.allocate(Int32Array, length), scratch);
    const { numbers, mayMiss } = found;
    const missed = mayMiss ? missedRows(numbers, scratch) : undefined;
    if (!missed?.length) return numbers;
    if (missed.length > length / 2) {
      this.#unsearchedRows = UNSEARCHED_ROWS;
      return this.#addAll(words, numbers, scratch);
    }
    const unknown = words.map((column) => takeWords(column, missed, scratch));
    putWords(this.#addAll(unknown, scratch.allocate(Int32Array, missed.length), scratch), missed, numbers);
    return numbers;
  }

  /** The number of each row's key, or -1. */
  find(words: readonly Int32Array[], scratch: Memory): Int32Array {
    const found = findWords(this.data, words, scratch);
    if (found) return found.numbers;
    const numbers = scratch.allocate(Int32Array, words[0].length);
    if (this.data.size === 0) return numbers.fill(-1);
    numberKeys('find', this.data, words, 0, numbers);
    return numbers;
  }

  #addAll(words: readonly Int32Array[], numbers: Int32Array, scratch: Memory): Int32Array {
    const isTooLong = numbers.length > PIECE_ROWS && this.#lacksSlots(words) && !this.#boxFor(words);
    return isTooLong ? this.#addInPieces(words, numbers, scratch) : this.#addAtOnce(words, numbers, scratch);
  }

  #addInPieces(words: readonly Int32Array[], numbers: Int32Array, scratch: Memory): Int32Array {
    const part = (start: number, end?: number): Int32Array[] => words.map((column) => column.subarray(start, end));
    const known = this.data.size;
    this.#addAtOnce(part(0, PIECE_ROWS), numbers.subarray(0, PIECE_ROWS), scratch);
    if (this.data.size - known >= DISTINCT_SHARE * PIECE_ROWS) {
      this.#addAtOnce(part(PIECE_ROWS), numbers.subarray(PIECE_ROWS), scratch);
      return numbers;
    }
    for (let start = PIECE_ROWS; start < numbers.length; start += PIECE_ROWS)
      numbers.set(this.add(part(start, start + PIECE_ROWS), scratch), start);
    return numbers;
  }

  #addAtOnce(words: readonly Int32Array[], numbers: Int32Array, scratch: Memory): Int32Array {
    const { data } = this;
    const most = data.size + numbers.length;
    if (data.entries.some((entries) => entries.length < most)) {
      data.entries = data.entries.map((entries) => withRoom(entries, most, this.#memory));
    }
    if (this.#lacksSlots(words)) this.#rebuild(words, scratch);
    const stop = this.#run(words, 0, numbers);
    if (stop < numbers.length) {
      this.#rebuild(words, scratch);
      this.#run(words, stop, numbers);
    }
    return numbers;
  }

  /** A box finds out by itself, at the first key outside it. */
  #lacksSlots(incoming: readonly Int32Array[]): boolean {
    const { size, slots, spans } = this.data;
    return spans === null && 2 * (size + incoming[0].length) * slotWidth(incoming.length) > slots.length;
  }

  #run(words: readonly Int32Array[], start: number, numbers: Int32Array): number {
    return numberKeys('add', this.data, words, start, numbers);
  }

  /** Lays the slots out afresh, with room for all of `incoming`. */
  #rebuild(incoming: readonly Int32Array[], scratch: Memory): void {
    const { data } = this;
    const known = data.entries.map((entries) => entries.subarray(0, data.size));
    const most = data.size + incoming[0].length;
    const box = this.#boxFor(incoming);
    const slots = box
      ? volumeOf(box)
      : 2 ** Math.ceil(Math.log2(2 * most + data.size + 1)) * slotWidth(incoming.length);
    data.least = Int32Array.from(incoming, (_, at) => box?.[at].least ?? 0);
    data.spans = box ? Int32Array.from(box, ({ span }) => span) : null;
    data.slots = zeroed(Int32Array, slots, this.#memory);
    // Added again in order, the known keys get the numbers that they had.
    const numbers = scratch.allocate(Int32Array, data.size);
    data.size = 0;
    this.#run(known, 0, numbers);
  }

  /** The box around the known keys and `incoming`, if it is small enough. */
  #boxFor(incoming: readonly Int32Array[]): Range[] | undefined {
    const { size, entries } = this.data;
    const most = size + incoming[0].length;
    const box = incoming.map((words, at) => this.#rangeOf(at, entries[at].subarray(0, size), words));
    const allowed = Math.max(Math.min(SMALL_BOX, SMALL_BOX_SLOTS_PER_KEY * most), LARGE_BOX_SLOTS_PER_KEY * most);
    return volumeOf(box) <= Math.min(allowed, LARGEST_BOX) ? box : undefined;
  }

  /** A side that has been outgrown moves out by half the span again, so that keys in order cause few rebuilds. */
  #rangeOf(word: number, known: Int32Array, incoming: Int32Array): Range {
    const [least, most] = extremes(known, incoming);
    const { spans } = this.data;
    if (spans === null) return { least, span: Math.max(1, most - least + 1) };
    const oldLeast = this.data.least[word];
    const oldMost = oldLeast + spans[word] - 1;
    const margin = Math.ceil((most - least) / 2);
    const from = least < oldLeast ? Math.max(least - margin, -(2 ** 31)) : oldLeast;
    const to = most > oldMost ? Math.min(most + margin, 2 ** 31 - 1) : oldMost;
    return { least: from, span: to - from + 1 };
  }
}

function volumeOf(box: readonly Range[]): number {
  return box.reduce((product, { span }) => product * span, 1);
}

/** The least and the greatest word of all; for no words, the greatest and the least possible. */
function extremes(...columns: readonly Int32Array[]): Int32Array {
  const range = Int32Array.of(2 ** 31 - 1, -(2 ** 31));
  for (const words of columns.filter(({ length }) => length > 0)) {
    Workbench.use(words.byteLength, (bench) => {
      const widened = bench.copyIn(range);
      bench.kernels.widenRange(bench.addressOf(words), words.length, widened);
      bench.copyOut(widened, range);
    });
  }
  return range;
}
