import type { DataType } from '../../columnar/data-type.js';
import { bytesOf, type Memory, withRoom } from '../../columnar/memory.js';
import { formatType } from '../../columnar/type-name.js';
import { allValid, setNull } from '../../columnar/validity.js';
import type { Validity, Vector } from '../../columnar/vector.js';
import { excerpt, type Fault, MALFORMED } from '../text/malformed.js';
import type { Cursor } from './cursor.js';

/** What the builders of one task share. */
export interface Building {
  readonly cursor: Cursor;
  readonly memory: Memory;
  /** Whether the user has been told that doubles cannot hold all the digits. */
  readonly losesDigits: boolean;
  /** The record's first value that does not fit a declared type. */
  fault: Fault | undefined;
  /** Whether the record has a value or a key that does not fit an inferred type. */
  hasMisfit: boolean;
}

/** Where in a record a builder's values lie. */
export interface Slot {
  readonly type: DataType;
  /** For errors: `address.zip`. */
  readonly path: string;
  /** The arrays and objects around it. */
  readonly depth: number;
  readonly isDeclared: boolean;
}

const FIRST_CAPACITY = 64;

/** Reads the values of one slot into a vector. Rows come in order, and the last may be written again. */
export abstract class Builder {
  protected readonly slot: Slot;
  protected readonly building: Building;
  /** A byte for each row, so that writing a row again needs no undoing. */
  #present: Uint8Array = new Uint8Array(0);

  constructor(slot: Slot, building: Building) {
    this.slot = slot;
    this.building = building;
  }

  /** Reads the value at the cursor. One that does not fit is noted, and becomes null. */
  read(row: number): void {
    const { cursor } = this.building;
    const first = cursor.peek();
    const { at, lines } = cursor;
    this.markPresent(row);
    if (first !== 0x6e && this.readValue(first, row)) return;
    cursor.at = at;
    cursor.lines = lines;
    cursor.skip(this.slot.depth);
    this.storeNull(row);
    if (first !== 0x6e) this.#noteUnfit(at);
  }

  storeNull(row: number): void {
    if (row >= this.#present.length) this.#grow(row);
    this.#present[row] = 0;
    this.storeNothing(row);
  }

  finish(length: number, memory: Memory): Vector {
    if (length >= this.#present.length) this.#grow(length);
    const present = bytesOf(this.#present).subarray(0, length);
    const firstNull = present.indexOf(0);
    if (firstNull < 0) return this.toVector(length, null, memory);
    const validity = allValid(length, memory);
    for (let row = firstNull; row < length; row++) if (present[row] === 0) setNull(validity, row);
    return this.toVector(length, validity, memory);
  }

  protected markPresent(row: number): void {
    if (row >= this.#present.length) this.#grow(row);
    this.#present[row] = 1;
  }

  /** Gives false, with the cursor anywhere, if the value that starts with `first` does not fit. */
  protected abstract readValue(first: number, row: number): boolean;
  /** Fills the slot of a null. */
  protected abstract storeNothing(row: number): void;
  protected abstract reserve(rows: number): void;
  protected abstract toVector(length: number, validity: Validity, memory: Memory): Vector;

  #grow(row: number): void {
    this.#present = withRoom(this.#present, Math.max(FIRST_CAPACITY, row + 1), this.building.memory);
    this.reserve(this.#present.length);
  }

  #noteUnfit(start: number): void {
    const { building } = this;
    const { bytes, at } = building.cursor;
    const { type, path, isDeclared } = this.slot;
    building.hasMisfit ||= !isDeclared;
    if (!isDeclared) return;
    const text = excerpt(bytes.toString('utf8', start, Math.min(at, start + 256)), 60);
    const cause = `${text} in column \`${excerpt(path)}\` does not fit its declared type, ${formatType(type)}`;
    building.fault ??= { code: MALFORMED, cause, advice: '' };
  }
}
