import { daysFromMicros } from '../../columnar/calendar.js';
import { writeLong } from '../../columnar/long.js';
import type { Memory, NumberArray } from '../../columnar/memory.js';
import { allocateValues, fixedVector, strideOf, type Vector } from '../../columnar/vector.js';
import { NullMarks } from '../values/null-marks.js';
import { SpanEncoder } from '../values/span-encoder.js';
import type { CellReader } from './cell-reader.js';
import type { Shortcut } from './cell-templates.js';
import type { Reading } from './readings.js';
import { BARE, ESCAPED, type Quoting, type Tokenizer } from './tokenizer.js';

/** Takes the cells of one field, a batch at a time. */
export interface FieldSink {
  /** The form of cell that the generated loop may put in `values` by itself. */
  readonly shortcut: Shortcut;
  readonly values: NumberArray;
  readonly isDeclared: boolean;
  /** Takes any cell. Gives false, and takes nothing, if it does not fit. */
  store(bytes: Buffer, start: number, end: number, quoting: Quoting, row: number): boolean;
  storeNull(row: number): void;
  /** Forgets a row that turned out to need another look. */
  discard(row: number): void;
  /** Ends a batch. The vector lasts until `store` is next called. A sink that only looks at cells gives none. */
  finish(bytes: Buffer, length: number, memory: Memory): Vector | undefined;
  reset(): void;
}

function shortcutOf({ type: { kind }, decimal, timeForm }: Reading): Shortcut {
  if (kind === 'double') return decimal === '.' ? 'point' : 'comma';
  if (kind === 'date' || kind === 'timestamp') return timeForm === 'yearFirst' ? kind : 'none';
  return kind === 'int' || kind === 'long' ? kind : 'none';
}

/** Numbers, booleans, dates and timestamps. */
export class FixedSink implements FieldSink {
  readonly shortcut: Shortcut;
  readonly values: NumberArray;
  readonly isDeclared: boolean;
  readonly #reading: Reading;
  readonly #cells: CellReader;
  readonly #nulls: NullMarks;

  constructor(reading: Reading, cells: CellReader, capacity: number, memory: Memory) {
    this.shortcut = shortcutOf(reading);
    this.values = allocateValues(reading.type, capacity, memory);
    this.isDeclared = reading.isDeclared;
    this.#reading = reading;
    this.#cells = cells;
    this.#nulls = new NullMarks(capacity, memory);
  }

  store(bytes: Buffer, start: number, end: number, _: Quoting, row: number): boolean {
    if (this.#cells.isNull(bytes, start, end)) {
      this.storeNull(row);
      return true;
    }
    const { kind } = this.#reading.type;
    if (kind === 'date' || kind === 'timestamp') return this.#storeTime(bytes, kind, row);
    if (kind !== 'boolean') return this.#storeNumber(bytes, kind, row);
    const value = this.#cells.boolean(bytes, this.isDeclared);
    this.values[row] = value;
    return value >= 0;
  }

  storeNull(row: number): void {
    this.#nulls.mark(row);
    if (strideOf(this.#reading.type) === 1) this.values[row] = 0;
    else writeLong(this.values as Int32Array, row, 0);
  }

  discard(row: number): void {
    this.#nulls.unmark(row);
  }

  finish(_: Buffer, length: number): Vector {
    const { type } = this.#reading;
    return fixedVector(type, length, this.#nulls.validity, this.values.subarray(0, length * strideOf(type)));
  }

  reset(): void {
    this.#nulls.reset();
  }

  #storeNumber(bytes: Buffer, kind: string, row: number): boolean {
    const cells = this.#cells;
    const { decimal, isDeclared, losesDigits } = this.#reading;
    const parser = decimal === '.' ? cells.pointNumbers : cells.commaNumbers;
    if (!cells.number(bytes, parser) || (parser.isCode && !isDeclared)) return false;
    if (kind === 'long') {
      const value = parser.toLong();
      writeLong(this.values as Int32Array, row, value ?? 0);
      return value !== undefined;
    }
    this.values[row] = parser.value;
    return kind === 'int' ? parser.isInt : isDeclared || (losesDigits && !parser.isWhole) || parser.keepsDigits;
  }

  #storeTime(bytes: Buffer, kind: 'date' | 'timestamp', row: number): boolean {
    const { start, end, times } = this.#cells;
    const { timeForm } = this.#reading;
    if (timeForm === 'pattern') {
      const micros = this.#cells.byPattern(bytes, kind);
      if (kind === 'date') this.values[row] = daysFromMicros(micros ?? 0);
      else writeLong(this.values as Int32Array, row, micros ?? 0);
      return micros !== null;
    }
    if (!times.parse(bytes, start, end, timeForm)) return false;
    if (kind === 'date') this.values[row] = times.days;
    else writeLong(this.values as Int32Array, row, times.micros);
    return kind === 'timestamp' || !times.hasTime;
  }
}

/** Text. While a batch is parsed it notes only where each cell lies, with the end inverted if it holds escapes. */
export class TextSink implements FieldSink {
  readonly shortcut = 'text';
  readonly values: Int32Array;
  readonly isDeclared = false;
  readonly #cells: CellReader;
  readonly #tokenizer: Tokenizer;
  readonly #nulls: NullMarks;
  readonly #encoder: SpanEncoder;
  #hasEscapes = false;

  constructor({ type }: Reading, cells: CellReader, tokenizer: Tokenizer, capacity: number, memory: Memory) {
    this.values = memory.allocate(Int32Array, 2 * capacity);
    this.#cells = cells;
    this.#tokenizer = tokenizer;
    this.#nulls = new NullMarks(capacity, memory);
    this.#encoder = new SpanEncoder(type, memory);
  }

  store(bytes: Buffer, start: number, end: number, quoting: Quoting, row: number): boolean {
    if ((start === end && quoting === BARE) || this.#cells.isGivenNull(bytes, start, end)) this.storeNull(row);
    else {
      this.values[2 * row] = start;
      this.values[2 * row + 1] = quoting === ESCAPED ? ~end : end;
      this.#hasEscapes ||= quoting === ESCAPED;
    }
    return true;
  }

  storeNull(row: number): void {
    this.#nulls.mark(row);
    this.values[2 * row] = 0;
    this.values[2 * row + 1] = 0;
  }

  discard(row: number): void {
    this.#nulls.unmark(row);
  }

  finish(bytes: Buffer, length: number, memory: Memory): Vector {
    const spans = this.values;
    for (let at = 0; this.#hasEscapes && at < 2 * length; at += 2) {
      if (spans[at + 1] < 0) spans[at + 1] = this.#tokenizer.unescape(bytes, spans[at], ~spans[at + 1]);
    }
    return this.#encoder.encode(bytes, spans, length, this.#nulls.validity, memory);
  }

  reset(): void {
    this.#nulls.reset();
    this.#hasEscapes = false;
  }
}
