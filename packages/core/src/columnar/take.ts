import { MillraceError } from '../errors/millrace-error.js';
import { isWide } from './data-type.js';
import type { Memory } from './memory.js';
import { isValid, takeValidity } from './validity.js';
import {
  type Batch,
  type BytesVector,
  bytesVector,
  type DictionaryVector,
  dictionaryVector,
  type FixedVector,
  fixedVector,
  listVector,
  structVector,
  type TextVector,
  type Validity,
  type Vector,
} from './vector.js';
import { copyWords, WORD_SLACK, wordView } from './word-access.js';

const MAX_OFFSET = 2 ** 31 - 1;

/** The given rows, in the given order. With `mayMiss`, a row number of -1 gives a null. */
export function take(vector: Vector, rows: Int32Array, memory: Memory, mayMiss = false): Vector {
  return gather(vector, rows, memory, mayMiss, false);
}

/** Like `take`, for a vector that lasts for the whole task: its text is referred to as a dictionary, not copied. */
export function takeByReference(vector: Vector, rows: Int32Array, memory: Memory, mayMiss = false): Vector {
  return gather(vector, rows, memory, mayMiss, true);
}

function gather(vector: Vector, rows: Int32Array, memory: Memory, mayMiss: boolean, byReference: boolean): Vector {
  const { type } = vector;
  const validity = takeValidity(vector.validity, rows, mayMiss, memory);
  switch (vector.encoding) {
    case 'fixed':
      return fixedVector(type, rows.length, validity, takeValues(vector, withoutMisses(rows, mayMiss, memory), memory));
    case 'bytes':
      if (!byReference) return takeBytes(vector, rows, validity, memory);
      return dictionaryVector(validity, withoutMisses(rows, mayMiss, memory), vector);
    case 'dictionary': {
      const codes = takeWords(vector.codes, withoutMisses(rows, mayMiss, memory), memory);
      return dictionaryVector(validity, codes, vector.dictionary);
    }
    case 'list': {
      const offsets = takeOffsets(vector.offsets, rows, validity, memory);
      const elements = gather(
        vector.elements,
        elementRows(vector.offsets, rows, offsets, memory),
        memory,
        false,
        byReference,
      );
      return listVector(type, validity, offsets, elements);
    }
    case 'struct': {
      const fields = vector.fields.map((field) => gather(field, rows, memory, mayMiss, byReference));
      return structVector(type, rows.length, validity, fields);
    }
  }
}

export function takeBatch(batch: Batch, rows: Int32Array, memory: Memory): Batch {
  return { length: rows.length, columns: batch.columns.map((column) => take(column, rows, memory)) };
}

export function decodeDictionary({ dictionary, codes, validity }: DictionaryVector, memory: Memory): BytesVector {
  return takeBytes(dictionary, codes, validity, memory);
}

/** The text with any dictionary decoded. */
export function plainText(vector: TextVector, memory: Memory): BytesVector {
  return vector.encoding === 'bytes' ? vector : decodeDictionary(vector, memory);
}

/** The row numbers from `start` up to `end`. */
export function rowRange(start: number, end: number, memory: Memory): Int32Array {
  const rows = memory.allocate(Int32Array, end - start);
  for (let at = 0; at < rows.length; at++) rows[at] = start + at;
  return rows;
}

/** The rows whose flag is `wanted`. */
export function rowsWhere(flags: Uint8Array, wanted: 0 | 1, memory: Memory): Int32Array {
  const rows = memory.allocate(Int32Array, flags.length + 1);
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    rows[count] = row;
    count += flags[row] ^ wanted ^ 1;
  }
  return rows.subarray(0, count);
}

/** Four rows a turn, all read before any is written: V8's checks are paid once, and the cache misses overlap. */
export function takeWords(words: Int32Array, rows: Int32Array, memory: Memory): Int32Array {
  const taken = memory.allocate(Int32Array, rows.length);
  let at = 0;
  for (; at + 4 < rows.length; at += 4) {
    const a = words[rows[at]];
    const b = words[rows[at + 1]];
    const c = words[rows[at + 2]];
    const d = words[rows[at + 3]];
    taken[at] = a;
    taken[at + 1] = b;
    taken[at + 2] = c;
    taken[at + 3] = d;
  }
  for (; at < rows.length; at++) taken[at] = words[rows[at]];
  return taken;
}

/** Offsets are 32-bit, as Arrow's are. */
export function checkOffset(total: number): number {
  if (total <= MAX_OFFSET) return total;
  throw new MillraceError(
    'VECTOR_TOO_LARGE',
    'One column of one partition holds over 2 GB of text or list elements. Use repartition to make partitions smaller.',
  );
}

/** A read at -1 would deoptimise the loop, so a null's slot is filled from row 0. */
function withoutMisses(rows: Int32Array, mayMiss: boolean, memory: Memory): Int32Array {
  if (!mayMiss) return rows;
  const clamped = memory.allocate(Int32Array, rows.length);
  for (let at = 0; at < rows.length; at++) clamped[at] = rows[at] & ~(rows[at] >> 31);
  return clamped;
}

// One loop for each width, so that each sees a single class of array.
function takeValues({ type, values }: FixedVector, rows: Int32Array, memory: Memory): FixedVector['values'] {
  if (values instanceof Float64Array) return takeDoubles(values, rows, memory);
  if (values instanceof Uint8Array) return takeFlags(values, rows, memory);
  if (values instanceof Int32Array) return (isWide(type) ? takeWordPairs : takeWords)(values, rows, memory);
  const bits = takeWords(new Int32Array(values.buffer, values.byteOffset, values.length), rows, memory);
  return new Float32Array(bits.buffer, bits.byteOffset, bits.length);
}

function takeDoubles(values: Float64Array, rows: Int32Array, memory: Memory): Float64Array {
  const taken = memory.allocate(Float64Array, rows.length);
  let at = 0;
  for (; at + 4 < rows.length; at += 4) {
    const a = values[rows[at]];
    const b = values[rows[at + 1]];
    const c = values[rows[at + 2]];
    const d = values[rows[at + 3]];
    taken[at] = a;
    taken[at + 1] = b;
    taken[at + 2] = c;
    taken[at + 3] = d;
  }
  for (; at < rows.length; at++) taken[at] = values[rows[at]];
  return taken;
}

function takeFlags(values: Uint8Array, rows: Int32Array, memory: Memory): Uint8Array {
  const taken = memory.allocate(Uint8Array, rows.length);
  for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
  return taken;
}

function takeWordPairs(words: Int32Array, rows: Int32Array, memory: Memory): Int32Array {
  const taken = memory.allocate(Int32Array, 2 * rows.length);
  for (let at = 0; at < rows.length; at++) {
    const from = 2 * rows[at];
    taken[2 * at] = words[from];
    taken[2 * at + 1] = words[from + 1];
  }
  return taken;
}

/** Null rows come out empty. */
function takeOffsets(offsets: Int32Array, rows: Int32Array, validity: Validity, memory: Memory): Int32Array {
  const taken = memory.allocate(Int32Array, rows.length + 1);
  let total = 0;
  taken[0] = 0;
  for (let at = 0; at < rows.length; at++) {
    if (isValid(validity, at)) total += offsets[rows[at] + 1] - offsets[rows[at]];
    taken[at + 1] = total;
  }
  checkOffset(total);
  return taken;
}

function takeBytes(vector: BytesVector, rows: Int32Array, validity: Validity, memory: Memory): BytesVector {
  const { offsets: sourceOffsets, bytes: source } = vector;
  const offsets = takeOffsets(sourceOffsets, rows, validity, memory);
  const bytes = memory.allocate(Uint8Array, offsets[rows.length] + WORD_SLACK);
  copyRows(source, takeWords(sourceOffsets, withoutMisses(rows, validity !== null, memory), memory), bytes, offsets);
  return bytesVector(vector.type, validity, offsets, bytes.subarray(0, offsets[rows.length]));
}

function copyRows(source: Uint8Array, starts: Int32Array, target: Uint8Array, offsets: Int32Array): void {
  const from = wordView(source);
  const to = wordView(target);
  for (let at = 0; at < starts.length; at++) {
    const start = starts[at];
    const end = start + offsets[at + 1] - offsets[at];
    if (end - start > 256) target.set(source.subarray(start, end), offsets[at]);
    else copyWords(from, start, end, to, offsets[at]);
  }
}

function elementRows(sourceOffsets: Int32Array, rows: Int32Array, offsets: Int32Array, memory: Memory): Int32Array {
  const elements = memory.allocate(Int32Array, offsets[rows.length]);
  for (let at = 0; at < rows.length; at++) {
    const start = offsets[at];
    for (let element = start; element < offsets[at + 1]; element++) {
      elements[element] = sourceOffsets[rows[at]] + element - start;
    }
  }
  return elements;
}
