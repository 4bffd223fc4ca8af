import { daysFromMicros, formatDate, microsOfDay } from '../../../columnar/calendar.js';
import { readLong } from '../../../columnar/long.js';
import type { Memory } from '../../../columnar/memory.js';
import { isValid } from '../../../columnar/validity.js';
import type { FixedVector } from '../../../columnar/vector.js';
import { formatDouble, shortestDecimal } from '../../../functions/cast/to-text.js';
import { COLON, DOT, MINUS, ZERO } from '../../values/ascii.js';
import { allocateCells, type Cells } from './cells.js';

export interface ScalarStyle {
  /** Around dates, timestamps, NaN and the infinities. */
  readonly quote: '' | '"';
  /** Whether a timestamp is `2024-02-29T10:11:12Z`, or else `2024-02-29 10:11:12`. */
  readonly isIso: boolean;
}

/** Enough for a quoted timestamp with a signed year of six digits. */
const LONGEST_CELL = 34;
const BILLION = 1e9;

/** Values as Spark spells them. A null's cell is empty. */
export function scalarCells(vector: FixedVector, style: ScalarStyle, memory: Memory): Cells {
  const cells = allocateCells(vector.length, vector.length * LONGEST_CELL, memory);
  const { kind } = vector.type;
  if (kind === 'null') cells.offsets.fill(0);
  else if (kind === 'boolean') spellBooleans(vector, cells);
  else if (kind === 'int') spellInts(vector, cells);
  else if (kind === 'long') spellLongs(vector, cells);
  else if (kind === 'date' || kind === 'timestamp') spellTimes(vector, cells, style);
  else spellDoubles(kind === 'float' ? widenFloats(vector, memory) : vector, cells, style);
  return cells;
}

function spellBooleans({ length, validity, values }: FixedVector, { offsets, bytes }: Cells): void {
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    if (isValid(validity, row)) at = putText(bytes, at, values[row] === 0 ? 'false' : 'true');
  }
}

function spellInts({ length, validity, values }: FixedVector, { offsets, bytes }: Cells): void {
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    if (isValid(validity, row)) at = putInteger(bytes, at, values[row]);
  }
}

function spellLongs({ length, validity, values }: FixedVector, { offsets, bytes }: Cells): void {
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    if (!isValid(validity, row)) continue;
    const value = readLong(values as Int32Array, row);
    at = typeof value === 'number' ? putInteger(bytes, at, value) : putText(bytes, at, String(value));
  }
}

function widenFloats(vector: FixedVector, memory: Memory): FixedVector {
  const values = memory.allocate(Float64Array, vector.length);
  for (let row = 0; row < values.length; row++) {
    // Two decimals that both round to a float below 1000 differ in more than their thousandths.
    const float = vector.values[row];
    const rounded = Math.round(float * 1000) / 1000;
    values[row] = Math.abs(float) < 1000 && Math.fround(rounded) === float ? rounded : shortestDecimal(float);
  }
  return { ...vector, values };
}

function spellDoubles(
  { length, validity, values }: FixedVector,
  { offsets, bytes }: Cells,
  { quote }: ScalarStyle,
): void {
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    if (!isValid(validity, row)) continue;
    const value = values[row];
    const size = Math.abs(value);
    const millionths = Math.round(size * 1e6);
    // Up to 15 digits that give the double back are its shortest form.
    if (size >= 1e-3 && size < 1e7 && millionths / 1e6 === size) {
      if (value < 0) bytes[at++] = MINUS;
      const whole = size | 0;
      at = putFraction(bytes, putDigits(bytes, at, whole, digitCount(whole)), (millionths - whole * 1e6) | 0);
    } else {
      at = putText(bytes, at, Number.isFinite(value) ? formatDouble(value) : `${quote}${value}${quote}`);
    }
  }
}

function spellTimes(
  { type, length, validity, values }: FixedVector,
  { offsets, bytes }: Cells,
  style: ScalarStyle,
): void {
  const dates = new Map<number, string>();
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    if (!isValid(validity, row)) continue;
    const micros = type.kind === 'date' ? undefined : readLong(values as Int32Array, row);
    const days = micros === undefined ? values[row] : daysFromMicros(micros);
    if (!dates.has(days)) dates.set(days, formatDate(days));
    at = putText(bytes, putText(bytes, at, style.quote), dates.get(days) as string);
    if (micros !== undefined) {
      at = putClock(bytes, putText(bytes, at, style.isIso ? 'T' : ' '), microsOfDay(micros));
      at = putText(bytes, at, style.isIso ? 'Z' : '');
    }
    at = putText(bytes, at, style.quote);
  }
}

// Each of these gives the position after what it has put.

function putClock(bytes: Uint8Array, at: number, micros: number): number {
  const seconds = Math.floor(micros / 1e6);
  bytes[putDigits(bytes, at, (seconds / 3600) | 0, 2)] = COLON;
  bytes[putDigits(bytes, at + 3, ((seconds / 60) | 0) % 60, 2)] = COLON;
  const end = putDigits(bytes, at + 6, seconds % 60, 2);
  return micros === seconds * 1e6 ? end : putFraction(bytes, end, (micros - seconds * 1e6) | 0);
}

/** A point, then at least one digit. */
function putFraction(bytes: Uint8Array, at: number, millionths: number): number {
  bytes[at] = DOT;
  if (millionths % 100_000 === 0) return putDigits(bytes, at + 1, (millionths / 100_000) | 0, 1);
  let end = putDigits(bytes, at + 1, millionths, 6);
  while (bytes[end - 1] === ZERO) end--;
  return end;
}

function putInteger(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  if (size < 2 ** 31) return putDigits(bytes, at, size | 0, digitCount(size | 0));
  const low = size % BILLION;
  const high = ((size - low) / BILLION) | 0;
  return putDigits(bytes, putDigits(bytes, at, high, digitCount(high)), low | 0, 9);
}

function digitCount(value: number): number {
  if (value < 100_000) return value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : value < 10_000 ? 4 : 5;
  return value < 10_000_000 ? (value < 1_000_000 ? 6 : 7) : value < 100_000_000 ? 8 : value < BILLION ? 9 : 10;
}

function putDigits(bytes: Uint8Array, start: number, value: number, count: number): number {
  for (let at = start + count - 1, rest = value; at >= start; at--) {
    const tenth = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tenth;
    rest = tenth;
  }
  return start + count;
}

function putText(bytes: Uint8Array, start: number, ascii: string): number {
  for (let at = 0; at < ascii.length; at++) bytes[start + at] = ascii.charCodeAt(at);
  return start + ascii.length;
}
