import { isWide } from './data-type.js';
import { holdingRows, takeDenseValues } from './dense-take.js';
import { copyArray, type Memory } from './memory.js';
import { type Spans, takeBytes, takeSpans } from './take-bytes.js';
import { takeValidity } from './validity.js';
import {
  type Batch,
  type BytesVector,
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
import { Workbench } from './workbench.js';

/** Row numbers, ready for the gathering of any number of vectors. */
interface Picks {
  /** A read at -1 would deoptimise the loops, so a miss is filled from row 0. */
  readonly rows: Int32Array;
  /** Which are not misses. */
  readonly found: Validity;
}

/** With `mayMiss`, a row number of -1 gives a null. */
export function picksOf(rows: Int32Array, mayMiss: boolean, memory: Memory): Picks {
  if (!mayMiss) return { rows, found: null };
  const bytes = (rows.length + 7) >> 3;
  return Workbench.use(rows.byteLength + bytes, (bench) => {
    const clamped = bench.copyIn(rows);
    const found = bench.reserve(bytes);
    if (!bench.kernels.markFound(clamped, rows.length, found)) return { rows, found: null };
    return {
      rows: bench.copyOut(clamped, memory.allocate(Int32Array, rows.length)),
      found: bench.copyOut(found, memory.allocate(Uint8Array, bytes)),
    };
  });
}

/** The given rows, in the given order. With `mayMiss`, a row number of -1 gives a null. */
export function take(vector: Vector, rows: Int32Array, memory: Memory, mayMiss = false): Vector {
  return gather(vector, picksOf(rows, mayMiss, memory), memory, false);
}

/** Like `take`, for a vector that lasts for the whole task: its text is referred to as a dictionary, not copied. */
export function takeByReference(vector: Vector, rows: Int32Array, memory: Memory, mayMiss = false): Vector {
  return gather(vector, picksOf(rows, mayMiss, memory), memory, true);
}

interface TakeOptions {
  readonly mayMiss?: boolean;
  readonly byReference?: boolean;
}

/** `take` or `takeByReference` for each of some vectors of one length. */
export function takeAll(
  vectors: readonly Vector[],
  rows: Int32Array,
  memory: Memory,
  options: TakeOptions = {},
): Vector[] {
  if (vectors.length === 0) return [];
  const { mayMiss = false, byReference = false } = options;
  const picks = picksOf(rows, mayMiss, memory);
  return holdingRows(picks.rows, vectors[0].length, () =>
    vectors.map((vector) => gather(vector, picks, memory, byReference)),
  );
}

/** The result may share the arrays of `picks`. */
function gather(vector: Vector, picks: Picks, memory: Memory, byReference: boolean): Vector {
  const { type } = vector;
  const { rows, found } = picks;
  const validity = takeValidity(vector.validity, rows, found, memory);
  switch (vector.encoding) {
    case 'fixed':
      return fixedVector(type, rows.length, validity, takeValues(vector, rows, memory));
    case 'bytes':
      return byReference ? dictionaryVector(validity, rows, vector) : takeBytes(vector, rows, validity, memory);
    case 'dictionary':
      return dictionaryVector(validity, takeWords(vector.codes, rows, memory), vector.dictionary);
    case 'list': {
      const spans = takeSpans(vector.offsets, rows, validity, memory);
      const elements = gather(vector.elements, { rows: elementRows(spans, memory), found: null }, memory, byReference);
      return listVector(type, validity, spans.offsets, elements);
    }
    case 'struct': {
      const fields = vector.fields.map((field) => gather(field, picks, memory, byReference));
      return structVector(type, rows.length, validity, fields);
    }
  }
}

export function takeBatch(batch: Batch, rows: Int32Array, memory: Memory): Batch {
  return { length: rows.length, columns: takeAll(batch.columns, rows, memory) };
}

export function decodeDictionary({ dictionary, codes, validity }: DictionaryVector, memory: Memory): BytesVector {
  return takeBytes(dictionary, codes, validity, memory);
}

/** The text with any dictionary decoded. */
export function plainText(vector: TextVector, memory: Memory): BytesVector {
  return vector.encoding === 'bytes' ? vector : decodeDictionary(vector, memory);
}

/** Filled up to `counted`. A copy of them is quicker than a loop. */
const ROW_NUMBERS = new Int32Array(1 << 19);
let counted = 0;

/** The row numbers from `start` up to `end`. */
export function rowRange(start: number, end: number, memory: Memory): Int32Array {
  for (; counted < Math.min(end, ROW_NUMBERS.length); counted++) ROW_NUMBERS[counted] = counted;
  if (start >= 0 && end <= counted) return copyArray(ROW_NUMBERS.subarray(start, end), memory);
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

export function takeWords(words: Int32Array, rows: Int32Array, memory: Memory): Int32Array {
  return takeDenseValues(words, 4, rows, memory) ?? takeSparseWords(words, rows, memory);
}

/** The inverse of `takeWords`, into `target`. */
export function putWords(words: Int32Array, rows: Int32Array, target: Int32Array): void {
  for (let at = 0; at < rows.length; at++) target[rows[at]] = words[at];
}

/** Four rows a turn, all read before any is written: V8's checks are paid once, and the cache misses overlap. */
function takeSparseWords(words: Int32Array, rows: Int32Array, memory: Memory): Int32Array {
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

// One loop for each width, so that each sees a single class of array.
function takeValues({ type, values }: FixedVector, rows: Int32Array, memory: Memory): FixedVector['values'] {
  if (values instanceof Uint8Array) return takeFlags(values, rows, memory);
  if (values instanceof Float64Array)
    return takeDenseValues(values, 8, rows, memory) ?? takeDoubles(values, rows, memory);
  if (values instanceof Int32Array) {
    if (!isWide(type)) return takeWords(values, rows, memory);
    return takeDenseValues(values, 8, rows, memory) ?? takeWordPairs(values, rows, memory);
  }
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
  let at = 0;
  for (; at + 2 < rows.length; at += 2) {
    const first = rows[at] << 1;
    const second = rows[at + 1] << 1;
    const a = words[first];
    const b = words[first | 1];
    const c = words[second];
    const d = words[second | 1];
    const to = at << 1;
    taken[to] = a;
    taken[to | 1] = b;
    taken[to | 2] = c;
    taken[to | 3] = d;
  }
  for (; at < rows.length; at++) {
    taken[2 * at] = words[2 * rows[at]];
    taken[2 * at + 1] = words[2 * rows[at] + 1];
  }
  return taken;
}

function elementRows({ starts, offsets }: Spans, memory: Memory): Int32Array {
  const count = offsets.length - 1;
  const elements = memory.allocate(Int32Array, offsets[count]);
  for (let at = 0; at < count; at++) {
    const shift = starts[at] - offsets[at];
    for (let element = offsets[at]; element < offsets[at + 1]; element++) elements[element] = element + shift;
  }
  return elements;
}
