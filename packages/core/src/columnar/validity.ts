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

/** The validity in which a row number of -1 is a null. */
export function validityOfFound(rows: Int32Array, memory: Memory): Validity {
  const found = memory.allocate(Uint8Array, (rows.length + 7) >> 3);
  let anyMissed = 0;
  for (let first = 0; first < rows.length; first += 8) {
    let missed = 0;
    for (let at = Math.min(first + 8, rows.length) - 1; at >= first; at--) missed = (missed << 1) | (rows[at] >>> 31);
    found[first >> 3] = ~missed;
    anyMissed |= missed;
  }
  return anyMissed === 0 ? null : found;
}

/** The validity of the given rows, of which only those that are valid in `found` can have a value. */
export function takeValidity(validity: Validity, rows: Int32Array, found: Validity, memory: Memory): Validity {
  if (validity === null) return found;
  const taken = memory.allocate(Uint8Array, (rows.length + 7) >> 3);
  const whole = rows.length >> 3;
  let all = 0xff;
  for (let byte = 0; byte < whole; byte++) {
    const at = byte << 3;
    const bits = fourBits(validity, rows, at) | (fourBits(validity, rows, at | 4) << 4);
    taken[byte] = bits;
    all &= bits;
  }
  if (whole < taken.length) {
    taken[whole] = 0xff;
    for (let at = 8 * whole; at < rows.length; at++) if (!isValid(validity, rows[at])) setNull(taken, at);
    all &= taken[whole];
  }
  if (all === 0xff) return found;
  if (found !== null) for (let byte = 0; byte < taken.length; byte++) taken[byte] &= found[byte];
  return taken;
}

function fourBits(validity: Uint8Array, rows: Int32Array, at: number): number {
  const a = rows[at];
  const b = rows[at | 1];
  const c = rows[at | 2];
  const d = rows[at | 3];
  return (
    ((validity[a >> 3] >> (a & 7)) & 1) |
    (((validity[b >> 3] >> (b & 7)) & 1) << 1) |
    (((validity[c >> 3] >> (c & 7)) & 1) << 2) |
    (((validity[d >> 3] >> (d & 7)) & 1) << 3)
  );
}

/** Marks in `target`, from row `at` on, the nulls among `length` rows of `source` from row `start` on. */
export function copyNulls(target: Uint8Array, at: number, source: Validity, start: number, length: number): void {
  if (source === null) return;
  let row = 0;
  for (; row < length && (at + row) % 8 !== 0; row++) if (!isValid(source, start + row)) setNull(target, at + row);
  const shift = (start + row) & 7;
  for (; row + 8 < length; row += 8) {
    const from = (start + row) >> 3;
    target[(at + row) >> 3] &= (source[from] | (source[from + 1] << 8)) >> shift;
  }
  for (; row < length; row++) if (!isValid(source, start + row)) setNull(target, at + row);
}
