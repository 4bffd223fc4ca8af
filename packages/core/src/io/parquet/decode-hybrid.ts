import type { Memory } from '../../columnar/memory.js';
import { corrupt } from '../../errors/corrupt.js';
import { ByteCursor } from './byte-cursor.js';

// Levels and dictionary codes are runs. A run's header is a varint: with its lowest bit clear, the count of one value
// that follows; with it set, a count of groups of eight bit-packed values.

/** Values up to this wide lie within one 32-bit load, whichever bit of a byte they start on. */
const ONE_LOAD_WIDTH = 25;

export function bitWidth(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** Whether the runs start with `count` times the one value, as the levels of a page without nulls do. */
export function isOneRun(bytes: Uint8Array, value: number, count: number): boolean {
  if (bytes.length === 0 || value > 0xff) return false;
  const cursor = new ByteCursor(bytes);
  const header = cursor.varint();
  return header % 2 === 0 && header / 2 >= count && cursor.byte() === value;
}

/** `count` values of `width` bits, each of which must be below `limit`. */
export function decodeHybrid(
  bytes: Uint8Array,
  width: number,
  count: number,
  limit: number,
  memory: Memory,
): Int32Array {
  if (width > 32) throw corrupt('a bit width is over 32');
  const values = memory.allocate(Int32Array, count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const cursor = new ByteCursor(bytes);
  for (let done = 0; done < count; ) {
    const header = cursor.varint();
    const size = Math.floor(header / 2);
    const end = Math.min(count, done + (header & 1 ? 8 * size : size)) | 0;
    let margin = 0;
    if (header & 1) {
      const from = cursor.skip(Math.ceil(((end - done) * width) / 8));
      const isSafe = width <= ONE_LOAD_WIDTH && cursor.at + 4 <= bytes.length && (end - done) % 8 === 0;
      if (!isSafe) margin = unpackSlowly(bytes, from, width, values, done, end, limit - 1);
      else if (width <= 6) margin = unpackNarrow(view, from, width, values, done, end, limit - 1);
      else margin = unpack(view, from, width, values, done, end, limit - 1);
    } else {
      const value = bitsAt(bytes, cursor.skip((width + 7) >> 3), 0, width);
      margin = value | (limit - 1 - value);
      for (let at = done; at < end; at++) values[at] = value;
    }
    if (margin < 0) throw corrupt('a code or level is out of range');
    done = end;
  }
  return values;
}

// Each of these gives a negative number if a value is above `largest`, which costs less than a branch.

function unpack(
  view: DataView,
  start: number,
  width: number,
  to: Int32Array,
  first: number,
  end: number,
  largest: number,
): number {
  const mask = (1 << width) - 1;
  let margin = 0;
  for (let at = first, from = start, bit = 0; at < end; at += 2) {
    const next = (bit + width) | 0;
    const a = (view.getInt32(from + (bit >> 3), true) >> (bit & 7)) & mask;
    const b = (view.getInt32(from + (next >> 3), true) >> (next & 7)) & mask;
    to[at] = a;
    to[at + 1] = b;
    margin |= (largest - a) | (largest - b);
    from = (from + ((next + width) >> 3)) | 0;
    bit = (next + width) & 7;
  }
  return margin;
}

/** Four values from each load. */
function unpackNarrow(
  view: DataView,
  start: number,
  width: number,
  to: Int32Array,
  first: number,
  end: number,
  largest: number,
): number {
  const mask = (1 << width) - 1;
  let margin = 0;
  for (let at = first, from = start, bit = 0; at < end; at += 4) {
    const word = view.getInt32(from, true) >> bit;
    const a = word & mask;
    const b = (word >> width) & mask;
    const c = (word >> (2 * width)) & mask;
    const d = (word >> (3 * width)) & mask;
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
    margin |= (largest - a) | (largest - b) | (largest - c) | (largest - d);
    from = (from + ((bit + 4 * width) >> 3)) | 0;
    bit = (bit + 4 * width) & 7;
  }
  return margin;
}

function unpackSlowly(
  bytes: Uint8Array,
  start: number,
  width: number,
  to: Int32Array,
  first: number,
  end: number,
  largest: number,
): number {
  let margin = 0;
  for (let at = first, from = start, bit = 0; at < end; at++) {
    to[at] = bitsAt(bytes, from, bit, width);
    margin |= to[at] | (largest - to[at]);
    from += (bit + width) >> 3;
    bit = (bit + width) & 7;
  }
  return margin;
}

/** Up to 32 bits, from bit `first` (0 to 7) of the byte at `from` on. It touches no other byte. */
export function bitsAt(bytes: Uint8Array, from: number, first: number, width: number): number {
  if (width === 0) return 0;
  let value = bytes[from] >> first;
  for (let have = 8 - first, at = from + 1; have < width; have += 8) value |= bytes[at++] << have;
  return value & (-1 >>> (32 - width));
}
