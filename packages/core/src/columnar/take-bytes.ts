import { MillraceError } from '../errors/millrace-error.js';
import { copyInto, type Memory } from './memory.js';
import { type BytesVector, bytesVector, type Validity } from './vector.js';
import { copyWords, wordView } from './word-access.js';

const MAX_OFFSET = 2 ** 31 - 1;

/** Text is copied up to this many bytes at a time, whatever its length: the next row overwrites the excess. */
const STEP_BYTES = 12;
/** From here on, a native copy is quicker. */
const LONG_BYTES = 192;

/** Kept from call to call, since the caller's memory may last long. */
const reusedStarts = new Int32Array(1 << 19);

/** Some rows of a vector with offsets. */
export interface Spans {
  /** Where each begins in the source. It is valid until the next `takeSpans`. */
  readonly starts: Int32Array;
  /** Their own offsets, from 0. Null rows are empty. */
  readonly offsets: Int32Array;
  /** No row is longer than this. */
  readonly longest: number;
}

/** Offsets are 32-bit, as Arrow's are. */
export function checkOffset(total: number): number {
  if (total >= 0 && total <= MAX_OFFSET) return total;
  throw new MillraceError(
    'VECTOR_TOO_LARGE',
    'One column of one partition holds over 2 GB of text or list elements. Use repartition to make partitions smaller.',
  );
}

/** `validity` is that of the result. The number of a row that is null there may be anything. */
export function takeSpans(source: Int32Array, rows: Int32Array, validity: Validity, memory: Memory): Spans {
  const starts = rows.length <= reusedStarts.length ? reusedStarts : new Int32Array(rows.length);
  const offsets = memory.allocate(Int32Array, rows.length + 1);
  offsets[0] = 0;
  const longest =
    validity === null ? measure(source, rows, starts, offsets) : measureValid(source, rows, validity, starts, offsets);
  return { starts, offsets, longest: checkOffset(longest) };
}

export function takeBytes(vector: BytesVector, rows: Int32Array, validity: Validity, memory: Memory): BytesVector {
  const spans = takeSpans(vector.offsets, rows, validity, memory);
  const { offsets, longest } = spans;
  const total = offsets[rows.length];
  const bytes = memory.allocate(Uint8Array, total + STEP_BYTES);
  const from = new DataView(vector.bytes.buffer, vector.bytes.byteOffset);
  const mayReadOn = vector.offsets[vector.length] + STEP_BYTES <= from.byteLength;
  if (mayReadOn && longest <= STEP_BYTES) copyShort(from, spans, wordView(bytes));
  else copyAny(vector.bytes, from, spans, bytes);
  return bytesVector(vector.type, validity, offsets, bytes.subarray(0, total));
}

/** Gives the longest length, or a negative number if the offsets overflow. */
function measure(source: Int32Array, rows: Int32Array, starts: Int32Array, offsets: Int32Array): number {
  let total = 0;
  let longest = 0;
  let overflow = 0;
  for (let at = 0, count = rows.length; at < count; at++) {
    const row = rows[at];
    const start = source[row];
    const length = (source[(row + 1) | 0] - start) | 0;
    if (length > longest) longest = length;
    total = (total + length) | 0;
    overflow |= total;
    starts[at] = start;
    offsets[(at + 1) | 0] = total;
  }
  return longest | (overflow >> 31);
}

/** Like `measure`. It takes no branch on whether a row is null. */
function measureValid(
  source: Int32Array,
  rows: Int32Array,
  validity: Uint8Array,
  starts: Int32Array,
  offsets: Int32Array,
): number {
  let total = 0;
  let longest = 0;
  let overflow = 0;
  for (let at = 0, count = rows.length; at < count; at++) {
    const valid = (validity[at >> 3] >> (at & 7)) & 1;
    const row = rows[at] & (0 - valid);
    const start = source[row];
    const length = (source[(row + valid) | 0] - start) | 0;
    if (length > longest) longest = length;
    total = (total + length) | 0;
    overflow |= total;
    starts[at] = start;
    offsets[(at + 1) | 0] = total;
  }
  return longest | (overflow >> 31);
}

/** Every row takes the same steps, so no branch is mispredicted. */
function copyShort(from: DataView, { starts, offsets, longest }: Spans, to: DataView): void {
  const words = (longest + 3) >> 2;
  for (let at = 0, count = offsets.length - 1; at < count; at++) {
    const start = starts[at];
    const place = offsets[at];
    to.setInt32(place, from.getInt32(start, true), true);
    if (words < 2) continue;
    to.setInt32((place + 4) | 0, from.getInt32((start + 4) | 0, true), true);
    if (words > 2) to.setInt32((place + 8) | 0, from.getInt32((start + 8) | 0, true), true);
  }
}

function copyAny(source: Uint8Array, from: DataView, { starts, offsets }: Spans, target: Uint8Array): void {
  const to = wordView(target);
  const lastEnd = Math.min(MAX_OFFSET, from.byteLength) - STEP_BYTES;
  for (let at = 0, count = offsets.length - 1; at < count; at++) {
    let start = starts[at];
    let place = offsets[at];
    const end = (start + offsets[at + 1] - place) | 0;
    if (end - start >= LONG_BYTES) copyInto(target, place, source.subarray(start, end));
    else if (end > lastEnd) copyWords(from, start, end, to, place);
    else {
      for (; start < end; start = (start + STEP_BYTES) | 0, place = (place + STEP_BYTES) | 0) {
        to.setInt32(place, from.getInt32(start, true), true);
        to.setInt32((place + 4) | 0, from.getInt32((start + 4) | 0, true), true);
        to.setInt32((place + 8) | 0, from.getInt32((start + 8) | 0, true), true);
      }
    }
  }
}
