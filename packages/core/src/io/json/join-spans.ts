import type { DataType } from '../../columnar/data-type.js';
import { bytesOf, type Memory } from '../../columnar/memory.js';
import { type BytesVector, bytesVector, type Validity } from '../../columnar/vector.js';

/** Shorter text is copied in JavaScript, which beats a native call. */
const SHORT_TEXT = 64;

/** Row r is `source[spans[2r] … spans[2r + 1])`, and a null row's span is empty. */
export function joinSpans(
  type: DataType,
  source: Buffer,
  spans: Int32Array,
  validity: Validity,
  memory: Memory,
): BytesVector {
  const offsets = memory.allocate(Int32Array, spans.length / 2 + 1);
  const bytes = memory.allocate(Uint8Array, sumSpans(spans, offsets));
  copySpans(source, spans, offsets, bytesOf(bytes));
  return bytesVector(type, validity, offsets, bytes);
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
