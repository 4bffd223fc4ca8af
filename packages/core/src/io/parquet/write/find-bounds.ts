import { buildVector } from '../../../columnar/build-vector.js';
import { isFractional, isWide } from '../../../columnar/data-type.js';
import { heap } from '../../../columnar/memory.js';
import { sliceVector } from '../../../columnar/slice.js';
import type { BytesVector, FixedVector } from '../../../columnar/vector.js';
import type { Statistics } from '../format.js';
import { encodePlain, type LeafValues } from './encode-values.js';

/** Longer bounds would swell the footer, which every reader reads. */
const LONGEST_BOUND = 256;

/** The least and greatest value, by which readers skip row groups. */
export function findBounds(vector: LeafValues): Statistics {
  if (vector.length === 0) return {};
  if (vector.encoding === 'bytes') {
    const { offsets, bytes } = vector;
    const [min, max] = extremeTexts(vector).map((row) => bytes.subarray(offsets[row], offsets[row + 1]));
    return Math.max(min.length, max.length) > LONGEST_BOUND
      ? {}
      : { min: Uint8Array.from(min), max: Uint8Array.from(max) };
  }
  if (isFractional(vector.type)) return fractionalBounds(vector);
  const rows = isWide(vector.type) ? extremeLongs(vector.values as Int32Array) : extremeNumbers(vector.values);
  const [min, max] = rows.map((row) =>
    Uint8Array.from(encodePlain(sliceVector(vector, row, row + 1) as FixedVector, heap)),
  );
  return { min, max };
}

/** Readers disagree on where NaN lies, so it leaves a chunk without bounds. A zero bound covers both zeros. */
function fractionalBounds({ type, values }: FixedVector): Statistics {
  let least = values[0];
  let most = least;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) return {};
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const [min, max] = [least || -0, most || 0].map((bound) =>
    encodePlain(buildVector(type, [bound], heap) as FixedVector, heap),
  );
  return { min, max, nanCount: 0 };
}

// Each of these gives the rows of the least and the greatest value.

function extremeNumbers(values: FixedVector['values']): number[] {
  let [least, most] = [0, 0];
  for (let row = 1; row < values.length; row++) {
    if (values[row] < values[least]) least = row;
    if (values[row] > values[most]) most = row;
  }
  return [least, most];
}

function extremeLongs(words: Int32Array): number[] {
  let [least, most] = [0, 0];
  for (let row = 1; 2 * row < words.length; row++) {
    if (compareLongs(words, row, least) < 0) least = row;
    if (compareLongs(words, row, most) > 0) most = row;
  }
  return [least, most];
}

function compareLongs(words: Int32Array, a: number, b: number): number {
  return words[2 * a + 1] - words[2 * b + 1] || (words[2 * a] >>> 0) - (words[2 * b] >>> 0);
}

function extremeTexts({ length, offsets, bytes }: BytesVector): number[] {
  let [least, most] = [0, 0];
  for (let row = 1; row < length; row++) {
    if (compareTexts(offsets, bytes, row, least) < 0) least = row;
    if (compareTexts(offsets, bytes, row, most) > 0) most = row;
  }
  return [least, most];
}

function compareTexts(offsets: Int32Array, bytes: Uint8Array, a: number, b: number): number {
  const sizeA = offsets[a + 1] - offsets[a];
  const sizeB = offsets[b + 1] - offsets[b];
  for (let at = 0; at < sizeA && at < sizeB; at++) {
    const order = bytes[offsets[a] + at] - bytes[offsets[b] + at];
    if (order !== 0) return order;
  }
  return sizeA - sizeB;
}
