import { ByteTable } from '../../columnar/byte-table.js';
import type { DataType } from '../../columnar/data-type.js';
import { bytesOf, type Memory } from '../../columnar/memory.js';
import { isValid } from '../../columnar/validity.js';
import {
  type BytesVector,
  bytesVector,
  dictionaryVector,
  type TextVector,
  type Validity,
} from '../../columnar/vector.js';

/** A dictionary is given up once it has more entries than this, plus one for each `ROWS_PER_ENTRY` rows. */
const FREE_ENTRIES = 2048;
const ROWS_PER_ENTRY = 16;
const MAX_DICTIONARY_BYTES = 256 * 1024;
const MIN_DICTIONARY_ROWS = 64;
/** Shorter text is copied in JavaScript, which beats a native call. */
const SHORT_TEXT = 64;

/** Makes the vectors of one text column of a task: by dictionary while few values recur, and plain once they do not. */
export class SpanEncoder {
  readonly #type: DataType;
  readonly #taskMemory: Memory;
  #table: ByteTable | undefined;
  #dictionary: BytesVector | undefined;
  #isPlain = false;
  #rows = 0;

  constructor(type: DataType, taskMemory: Memory) {
    this.#type = type;
    this.#taskMemory = taskMemory;
  }

  /** Row r is `source[spans[2r] … spans[2r + 1])`, and a null row's span is empty. */
  encode(source: Buffer, spans: Int32Array, length: number, validity: Validity, memory: Memory): TextVector {
    this.#rows += length;
    if (!this.#isPlain && this.#rows >= MIN_DICTIONARY_ROWS) {
      this.#table ??= new ByteTable(this.#taskMemory);
      const table = this.#table;
      const codes = memory.allocate(Int32Array, length);
      const limit = Math.min(FREE_ENTRIES + this.#rows / ROWS_PER_ENTRY, this.#rows / 2) | 0;
      this.#isPlain = !lookUpSpans(table, source, spans, validity, codes, limit);
      if (!this.#isPlain && table.size > 0) {
        if (this.#dictionary?.length !== table.size) this.#dictionary = table.toVector(this.#type);
        return dictionaryVector(validity, codes, this.#dictionary);
      }
    }
    const offsets = memory.allocate(Int32Array, length + 1);
    const bytes = memory.allocate(Uint8Array, sumSpans(spans, offsets));
    copySpans(source, spans, offsets, bytesOf(bytes));
    return bytesVector(this.#type, validity, offsets, bytes);
  }
}

function lookUpSpans(
  table: ByteTable,
  source: Buffer,
  spans: Int32Array,
  validity: Validity,
  codes: Int32Array,
  limit: number,
): boolean {
  const { data } = table;
  for (let row = 0; row < codes.length; row++) {
    const code = isValid(validity, row) ? table.add(source, spans[2 * row], spans[2 * row + 1]) : 0;
    if (code >= limit || data.offsets[data.size] > MAX_DICTIONARY_BYTES) return false;
    codes[row] = code;
  }
  return true;
}

function sumSpans(spans: Int32Array, offsets: Int32Array): number {
  let total = 0;
  offsets[0] = 0;
  for (let row = 1; row < offsets.length; row++) {
    total += spans[2 * row - 1] - spans[2 * row - 2];
    offsets[row] = total;
  }
  return total;
}

function copySpans(source: Buffer, spans: Int32Array, offsets: Int32Array, target: Buffer): void {
  for (let row = 0; row < offsets.length - 1; row++) {
    const start = spans[2 * row];
    const end = spans[2 * row + 1];
    let to = offsets[row];
    if (end - start > SHORT_TEXT) source.copy(target, to, start, end);
    else for (let at = start; at < end; at++) target[to++] = source[at];
  }
}
