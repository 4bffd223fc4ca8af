import { ByteTable } from '../../columnar/byte-table.js';
import type { Memory } from '../../columnar/memory.js';
import { fillNulls, isValid } from '../../columnar/validity.js';
import { type BytesVector, bytesVector, dictionaryVector, type TextVector } from '../../columnar/vector.js';

/** A dictionary is given up once it has more entries than this, plus one for each `ROWS_PER_ENTRY` rows. */
const FREE_ENTRIES = 2048;
const ROWS_PER_ENTRY = 16;
const MAX_DICTIONARY_BYTES = 256 * 1024;
const MIN_DICTIONARY_ROWS = 64;
/** Rows are looked up so many at a time, so that a hopeless dictionary is given up early. A multiple of 8. */
const PIECE_ROWS = 4096;
const SAMPLE_STEP = 32;

/** Encodes one text column of a task: by dictionary while few values recur, and not at all once they do not. */
export class DictionaryEncoder {
  readonly #taskMemory: Memory;
  #table: ByteTable | undefined;
  #dictionary: BytesVector | undefined;
  #isPlain = false;
  #isGrowing = true;
  #rows = 0;

  constructor(taskMemory: Memory) {
    this.#taskMemory = taskMemory;
  }

  encode(plain: BytesVector, memory: Memory): TextVector {
    const { type, length, validity, offsets, bytes } = plain;
    this.#rows += length;
    if (this.#isPlain || this.#rows < MIN_DICTIONARY_ROWS) return plain;
    this.#table ??= new ByteTable(this.#taskMemory);
    const table = this.#table;
    const codes = memory.allocate(Int32Array, length);
    const limit = Math.min(FREE_ENTRIES + this.#rows / ROWS_PER_ENTRY, this.#rows / 2);
    for (let first = 0; first < length; first += PIECE_ROWS) {
      const end = Math.min(length, first + PIECE_ROWS);
      const piece = bytesVector(type, validity?.subarray(first >> 3) ?? null, offsets.subarray(first, end + 1), bytes);
      const known = table.size;
      if (this.#isGrowing) addSample(table, piece);
      table.numberRows(piece, true, codes.subarray(first, end));
      this.#isGrowing = table.size > known;
      this.#isPlain = table.size > limit || table.data.offsets[table.size] > MAX_DICTIONARY_BYTES;
      if (this.#isPlain) return plain;
    }
    if (table.size === 0) return plain;
    fillNulls(codes, validity, 0);
    if (this.#dictionary?.length !== table.size) this.#dictionary = table.toVector(type);
    return dictionaryVector(validity, codes, this.#dictionary);
  }
}

/** Rows whose value is new are looked up one at a time. In a sorted column that would be all, but for this. */
function addSample(table: ByteTable, { length, validity, offsets, bytes }: BytesVector): void {
  for (let row = 0; row < length; row += SAMPLE_STEP) {
    if (isValid(validity, row)) table.add(bytes, offsets[row], offsets[row + 1]);
  }
}
