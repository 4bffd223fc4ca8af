import type { Memory } from './memory.js';
import type { Validity } from './vector.js';

export function isValid(validity: Validity, row: number): boolean {
  return validity === null || (validity[row >> 3] & (1 << (row & 7))) !== 0;
}

/** A bitmap in which every row has a value, ready for `setNull`. */
export function allValid(length: number, memory: Memory): Uint8Array {
  return memory.allocate(Uint8Array, (length + 7) >> 3).fill(0xff);
}

export function setNull(validity: Uint8Array, row: number): void {
  validity[row >> 3] &= ~(1 << (row & 7));
}

export function countNulls(validity: Validity, length: number): number {
  if (validity === null) return 0;
  let nulls = 0;
  for (let row = 0; row < length; row++) nulls += ~(validity[row >> 3] >> (row & 7)) & 1;
  return nulls;
}

/** The validity of the given rows. With `mayMiss`, a row number of -1 is a null. */
export function takeValidity(validity: Validity, rows: Int32Array, mayMiss: boolean, memory: Memory): Validity {
  if (validity === null && !mayMiss) return null;
  const taken = allValid(rows.length, memory);
  let hasNulls = false;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (row >= 0 && isValid(validity, row)) continue;
    setNull(taken, at);
    hasNulls = true;
  }
  return hasNulls ? taken : null;
}

/** Marks in `target`, from row `at` on, the nulls among `length` rows of `source` from row `start` on. */
export function copyNulls(target: Uint8Array, at: number, source: Validity, start: number, length: number): void {
  if (source === null) return;
  for (let row = 0; row < length; row++) if (!isValid(source, start + row)) setNull(target, at + row);
}
