import type { Memory } from '../../../columnar/memory.js';

/** A shorter run is left among the bit-packed values, where it costs less than two headers. */
const LEAST_RUN = 16;
/** Parquet's reference reader sizes its buffers for bit-packed runs of up to this many values. */
const MOST_PACKED = 504;

/** The reverse of `decodeHybrid`, for values of up to 24 bits. */
export function encodeHybrid(values: Int32Array, width: number, memory: Memory): Uint8Array {
  const count = values.length;
  const bytes = memory.allocate(Uint8Array, ((count + 7) >> 3) * (width + 1) + 16);
  let to = 0;
  let pending = 0;
  for (let at = 0; at < count; ) {
    let end = at + 1;
    while (end < count && values[end] === values[at]) end++;
    if (end - at >= LEAST_RUN) {
      to = putRun(bytes, putPacked(bytes, to, values, pending, at, width), values[at], end - at, width);
      at = end;
      pending = end;
    } else {
      at = Math.min(count, at + 8);
      if (at - pending < MOST_PACKED) continue;
      to = putPacked(bytes, to, values, pending, at, width);
      pending = at;
    }
  }
  return bytes.subarray(0, putPacked(bytes, to, values, pending, count, width));
}

export function encodeOneRun(value: number, count: number): Uint8Array {
  const bytes = new Uint8Array(6);
  return bytes.subarray(0, putRun(bytes, 0, value, count, 8));
}

function putRun(bytes: Uint8Array, start: number, value: number, count: number, width: number): number {
  let to = start;
  let header = 2 * count;
  for (; header >= 0x80; header >>>= 7) bytes[to++] = header | 0x80;
  bytes[to++] = header;
  for (let bit = 0; bit < width; bit += 8) bytes[to++] = value >> bit;
  return to;
}

/** The last group of eight is filled up with zeros. */
function putPacked(
  bytes: Uint8Array,
  start: number,
  values: Int32Array,
  first: number,
  end: number,
  width: number,
): number {
  if (first === end) return start;
  const groups = (end - first + 7) >> 3;
  bytes[start] = (groups << 1) | 1;
  let to = start + 1;
  let bits = 0;
  for (let at = first, held = 0; at < end; at++) {
    bits |= values[at] << held;
    for (held += width; held >= 8; held -= 8) {
      bytes[to++] = bits;
      bits >>>= 8;
    }
  }
  for (; to <= start + groups * width; bits = 0) bytes[to++] = bits;
  return to;
}
