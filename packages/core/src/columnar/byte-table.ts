import type { DataType } from './data-type.js';
import { type Memory, withRoom, zeroed } from './memory.js';
import { checkOffset } from './take.js';
import { type BytesVector, bytesVector } from './vector.js';

/** A byte table's content as plain data. In shared memory, other threads can search it. */
export interface ByteTableData {
  size: number;
  /** Open addressing over pairs: an entry's hash, then its number + 1, which is 0 in a free slot. */
  slots: Int32Array;
  offsets: Int32Array;
  bytes: Uint8Array;
}

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Numbers distinct byte strings 0, 1, 2, … in order of first appearance. */
export class ByteTable {
  readonly data: ByteTableData;
  readonly #memory: Memory;

  constructor(memory: Memory, data?: ByteTableData) {
    this.#memory = memory;
    this.data = {
      size: data?.size ?? 0,
      slots: data?.slots ?? zeroed(Int32Array, 2 * 256, memory),
      offsets: data?.offsets ?? zeroed(Int32Array, 128, memory),
      bytes: data?.bytes ?? memory.allocate(Uint8Array, 2048),
    };
  }

  get size(): number {
    return this.data.size;
  }

  /** The number of `source[start … end)`, which is added if it is new. */
  add(source: Uint8Array, start: number, end: number): number {
    const hash = hashBytes(source, start, end);
    const slot = this.#slotOf(hash, source, start, end);
    const found = this.data.slots[slot + 1];
    return found !== 0 ? found - 1 : this.#insert(slot, hash, source, start, end);
  }

  /** The number of `source[start … end)`, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    return this.data.slots[this.#slotOf(hashBytes(source, start, end), source, start, end) + 1] - 1;
  }

  /** The entries so far, without a copy. Later additions do not disturb it. */
  toVector(type: DataType): BytesVector {
    const { size, offsets, bytes } = this.data;
    return bytesVector(type, null, offsets.subarray(0, size + 1), bytes.subarray(0, offsets[size]));
  }

  #slotOf(hash: number, source: Uint8Array, start: number, end: number): number {
    const { slots, offsets, bytes } = this.data;
    const mask = slots.length - 1;
    const length = end - start;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const next = slots[slot + 1];
      if (next === 0) return slot;
      if (slots[slot] !== hash) continue;
      const from = offsets[next - 1];
      if (offsets[next] - from !== length) continue;
      let same = 0;
      while (same < length && bytes[from + same] === source[start + same]) same++;
      if (same === length) return slot;
    }
  }

  #insert(slot: number, hash: number, source: Uint8Array, start: number, end: number): number {
    const { data } = this;
    const entry = data.size++;
    const from = data.offsets[entry];
    const to = checkOffset(from + end - start);
    data.offsets = withRoom(data.offsets, entry + 2, this.#memory);
    data.bytes = withRoom(data.bytes, to, this.#memory);
    const { bytes } = data;
    for (let at = start; at < end; at++) bytes[from + at - start] = source[at];
    data.offsets[entry + 1] = to;
    data.slots[slot] = hash;
    data.slots[slot + 1] = entry + 1;
    if (4 * data.size > data.slots.length) this.#grow();
    return entry;
  }

  #grow(): void {
    const old = this.data.slots;
    const slots = zeroed(Int32Array, old.length * (old.length < 1 << 17 ? 4 : 2), this.#memory);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.data.slots = slots;
  }
}
