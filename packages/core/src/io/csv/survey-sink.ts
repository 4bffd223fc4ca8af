import type { DataType } from '../../columnar/data-type.js';
import type { Memory, NumberArray } from '../../columnar/memory.js';
import type { CellReader } from './cell-reader.js';
import type { Shortcut } from './cell-templates.js';
import {
  COMMA_NUMBERS,
  COMMA_SHIFT,
  DATES,
  FITS_ALL,
  FITS_DATE,
  FITS_DOUBLE,
  FITS_INT,
  FITS_LONG,
  FITS_TIMESTAMP,
  fitsOfType,
  NO_VALUE,
  NUMBERS,
  POINT_NUMBERS,
  TIMESTAMPS,
  TYPED,
} from './fits.js';
import type { FieldSink } from './sinks.js';
import type { Quoting } from './tokenizer.js';

/**
 * Finds in which ways all the cells of a field can be read. Once a column has shown its kind, the generated loop takes
 * over the cells that could tell nothing new, and what it stores is thrown away.
 */
export class SurveySink implements FieldSink {
  fits: number;
  readonly isDeclared: boolean;
  readonly #cells: CellReader;
  /** For a declared type, the ways in which a cell must fit. */
  readonly #required: number;
  readonly #words: Int32Array;
  readonly #doubles: Float64Array;
  /** The last cell counts only once its row is known to be well formed. */
  #pending = FITS_ALL;
  #pendingRow = -1;

  constructor(declared: DataType | undefined, cells: CellReader, capacity: number, memory: Memory) {
    this.fits = cells.allowed;
    this.isDeclared = declared !== undefined;
    this.#cells = cells;
    const required = declared === undefined ? 0 : fitsOfType(declared) & cells.allowed;
    this.#required = required & (FITS_DATE | FITS_TIMESTAMP) || required;
    this.#doubles = memory.allocate(Float64Array, capacity);
    this.#words = new Int32Array(this.#doubles.buffer, this.#doubles.byteOffset, 2 * capacity);
  }

  get shortcut(): Shortcut {
    const { fits, isDeclared } = this;
    if (!isDeclared && !(fits & TYPED)) return 'skip';
    const ways = isDeclared ? fits & this.#required : fits;
    if (fits & NO_VALUE || fits & (FITS_DATE | FITS_TIMESTAMP)) return 'none';
    if (!(ways & NUMBERS)) return ways & DATES ? 'date' : ways & TIMESTAMPS ? 'timestamp' : 'none';
    const either = ways | (ways >> COMMA_SHIFT);
    if (either & FITS_INT) return 'int';
    if (either & FITS_LONG || (fits & POINT_NUMBERS && fits & COMMA_NUMBERS)) return 'long';
    return ways & FITS_DOUBLE ? 'point' : 'comma';
  }

  get values(): NumberArray {
    return this.shortcut === 'point' || this.shortcut === 'comma' ? this.#doubles : this.#words;
  }

  store(bytes: Buffer, start: number, end: number, _: Quoting, row: number): boolean {
    this.#commit();
    const required = this.#required;
    const wanted = this.isDeclared ? required | (required & NUMBERS && NUMBERS) : this.fits;
    const fits = this.#cells.fits(bytes, start, end, wanted, this.isDeclared);
    if (this.isDeclared && !(fits & required)) return false;
    this.#pending = fits;
    this.#pendingRow = row;
    return true;
  }

  storeNull(): void {}

  discard(row: number): void {
    if (row === this.#pendingRow) this.#pending = FITS_ALL;
  }

  finish(): undefined {
    this.#commit();
  }

  reset(): void {}

  #commit(): void {
    this.fits &= this.#pending;
    this.#pending = FITS_ALL;
  }
}
