import { isWide } from '../../columnar/data-type.js';
import { copyArray, type Memory } from '../../columnar/memory.js';
import { fillNulls } from '../../columnar/validity.js';
import type { FixedVector } from '../../columnar/vector.js';

const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN_HIGH = 0x7ff80000;

/**
 * A fixed-width column as one or two columns of 32-bit words, the high one first. Values that Spark takes as equal
 * (0 and -0, any two NaNs) get equal words, and a null gets zeros.
 */
export function fixedWords({ type, length, values, validity }: FixedVector, memory: Memory): Int32Array[] {
  let words: Int32Array[];
  if (values instanceof Uint8Array) words = [widen(values, length, memory)];
  else if (values instanceof Float32Array) words = [floatWords(values, length, memory)];
  else if (values instanceof Float64Array) words = doubleWords(values, length, memory);
  else if (isWide(type)) words = splitPairs(values, length, memory);
  else words = [validity === null ? values.subarray(0, length) : copyArray(values.subarray(0, length), memory)];
  for (const column of words) fillNulls(column, validity, 0);
  return words;
}

/** The inverse of `fixedWords`, into `values`. */
export function storeWords([first, low]: readonly Int32Array[], count: number, values: FixedVector['values']): void {
  if (values instanceof Uint8Array) {
    values.set(first.subarray(0, count));
    return;
  }
  const words = new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
  if (low === undefined) {
    words.set(first.subarray(0, count));
    return;
  }
  for (let row = 0; row < count; row++) {
    words[2 * row] = low[row];
    words[2 * row + 1] = first[row];
  }
}

function widen(values: Uint8Array, length: number, memory: Memory): Int32Array {
  const words = memory.allocate(Int32Array, length);
  words.set(values.subarray(0, length));
  return words;
}

function splitPairs(pairs: Int32Array, length: number, memory: Memory): Int32Array[] {
  const high = memory.allocate(Int32Array, length);
  const low = memory.allocate(Int32Array, length);
  let row = 0;
  // Four rows a turn: see ROWS_PER_TURN.
  for (; row + 4 < length; row += 4) {
    const at = row << 1;
    low[row] = pairs[at];
    high[row] = pairs[at + 1];
    low[row + 1] = pairs[at + 2];
    high[row + 1] = pairs[at + 3];
    low[row + 2] = pairs[at + 4];
    high[row + 2] = pairs[at + 5];
    low[row + 3] = pairs[at + 6];
    high[row + 3] = pairs[at + 7];
  }
  for (; row < length; row++) {
    low[row] = pairs[2 * row];
    high[row] = pairs[2 * row + 1];
  }
  return [high, low];
}

function floatWords(values: Float32Array, length: number, memory: Memory): Int32Array {
  const words = copyArray(new Int32Array(values.buffer, values.byteOffset, length), memory);
  for (let row = 0; row < length; row++) {
    if (!(Math.abs(values[row]) > 0)) words[row] = values[row] === 0 ? 0 : FLOAT_NAN;
  }
  return words;
}

function doubleWords(values: Float64Array, length: number, memory: Memory): Int32Array[] {
  const [high, low] = splitPairs(new Int32Array(values.buffer, values.byteOffset, 2 * length), length, memory);
  for (let row = firstZeroOrNaN(values, length); row < length; row++) {
    if (Math.abs(values[row]) > 0) continue;
    high[row] = values[row] === 0 ? 0 : DOUBLE_NAN_HIGH;
    low[row] = 0;
  }
  return [high, low];
}

/** A row at or before the first such value: a product of four is zero or NaN if any of them is. */
function firstZeroOrNaN(values: Float64Array, length: number): number {
  let row = 0;
  while (row + 4 < length && Math.abs(values[row] * values[row + 1] * (values[row + 2] * values[row + 3])) > 0)
    row += 4;
  return row;
}
