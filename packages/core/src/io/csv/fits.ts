import type { DataType } from '../../columnar/data-type.js';
import { BACKSLASH, COMMA, DOT, hasBytesAt, isBlank, isDigit, isWord } from '../values/ascii.js';
import { NumberParser } from '../values/parse-number.js';
import { TimeParser } from '../values/parse-time.js';
import { TimePattern } from '../values/time-pattern.js';

// A set of bits says in which ways a cell can be read. A column's is the AND of its cells', in any order.

export const FITS_BOOLEAN = 1 << 0;
/** With a decimal point. The same three, shifted by `COMMA_SHIFT`, are for a decimal comma. */
export const FITS_INT = 1 << 1;
export const FITS_LONG = 1 << 2;
export const FITS_DOUBLE = 1 << 3;
export const COMMA_SHIFT = 3;
/** By the user's pattern. The same two, shifted by twice a position in `TIME_FORMS`, are for the other forms. */
export const FITS_DATE = 1 << 7;
export const FITS_TIMESTAMP = 1 << 8;
export const TIME_FORMS = ['pattern', 'yearFirst', 'dayFirst', 'monthFirst'] as const;
/** Nulls, or words such as `nan`, which are numbers only among numbers. */
export const NO_VALUE = 1 << 15;
export const NO_COMMA = 1 << 16;
export const NO_DOT = 1 << 17;
export const KEEPS_DIGITS = 1 << 18;
export const FITS_ALL = (1 << 19) - 1;

export const POINT_NUMBERS = FITS_INT | FITS_LONG | FITS_DOUBLE;
export const COMMA_NUMBERS = POINT_NUMBERS << COMMA_SHIFT;
export const NUMBERS = POINT_NUMBERS | COMMA_NUMBERS;
export const DATES = FITS_DATE * 0b01010101;
export const TIMESTAMPS = FITS_TIMESTAMP * 0b01010101;
export const TYPED = FITS_BOOLEAN | NUMBERS | DATES | TIMESTAMPS;

/** The options that say how values are spelt. */
export interface Spelling {
  readonly decimal: '.' | ',' | undefined;
  readonly nullValues: readonly string[] | undefined;
  readonly dateFormat: string | undefined;
  readonly timestampFormat: string | undefined;
}

/** The ways in which a value of a declared type may be written. */
export function fitsOfType({ kind }: DataType): number {
  const number = { int: FITS_INT, long: FITS_LONG, float: FITS_DOUBLE, double: FITS_DOUBLE }[kind as string];
  if (number !== undefined) return number | (number << COMMA_SHIFT);
  return kind === 'boolean' ? FITS_BOOLEAN : kind === 'date' ? DATES : kind === 'timestamp' ? TIMESTAMPS : 0;
}

/** Parsers for one spelling, and the cell that they are to read. */
export class CellReader {
  /** The last cell given to `isNull`, without the spaces around it. */
  start = 0;
  end = 0;
  readonly pointNumbers = new NumberParser('.');
  readonly commaNumbers = new NumberParser(',');
  readonly times = new TimeParser();
  readonly datePattern: TimePattern | undefined;
  readonly timestampPattern: TimePattern | undefined;
  /** The ways that the options leave open. */
  readonly allowed: number;
  readonly #nullValues: readonly Buffer[] | undefined;

  constructor({ decimal, nullValues, dateFormat, timestampFormat }: Spelling) {
    this.#nullValues = nullValues?.map((value) => Buffer.from(value));
    this.datePattern = dateFormat === undefined ? undefined : new TimePattern(dateFormat, 'dateFormat');
    this.timestampPattern =
      timestampFormat === undefined ? undefined : new TimePattern(timestampFormat, 'timestampFormat');
    // A pattern settles the order of day and month, so no other order is tried beside it.
    const yearLast = 0b0101 << 4;
    this.allowed =
      FITS_ALL &
      ~(decimal === '.' ? COMMA_NUMBERS : decimal === ',' ? POINT_NUMBERS : 0) &
      ~(dateFormat === undefined ? FITS_DATE : FITS_DATE * yearLast) &
      ~(timestampFormat === undefined ? FITS_TIMESTAMP : FITS_TIMESTAMP * yearLast);
  }

  /** Whether the cell is one of the `nullValues` that were given. These count in text columns too. */
  isGivenNull(bytes: Buffer, start: number, end: number): boolean {
    const values = this.#nullValues;
    if (values === undefined) return false;
    for (const value of values) if (value.length === end - start && hasBytesAt(bytes, start, value)) return true;
    return false;
  }

  /** Whether the cell is null in a column that is not text. */
  isNull(bytes: Buffer, from: number, to: number): boolean {
    let start = from;
    let end = to;
    while (start < end && isBlank(bytes[start])) start++;
    while (end > start && isBlank(bytes[end - 1])) end--;
    this.start = start;
    this.end = end;
    if (start === end) return true;
    if (this.#nullValues !== undefined) return this.isGivenNull(bytes, start, end);
    if (end - start > 4 || isDigit(bytes[start])) return false;
    if (bytes[start] === BACKSLASH) return end - start === 2 && bytes[start + 1] === 0x4e;
    return (
      isWord(bytes, start, end, 'na') ||
      isWord(bytes, start, end, 'n/a') ||
      isWord(bytes, start, end, 'null') ||
      isWord(bytes, start, end, '#n/a')
    );
  }

  /** 1, 0, or -1 for neither. A declared boolean may also be written as Spark casts it: `yes`, `t`, `1`. */
  boolean(bytes: Buffer, isDeclared: boolean): number {
    const { start, end } = this;
    if (isWord(bytes, start, end, 'true')) return 1;
    if (isWord(bytes, start, end, 'false')) return 0;
    if (!isDeclared || end - start > 3) return -1;
    const word = bytes.toString('latin1', start, end);
    return /^(t|y|yes|1)$/i.test(word) ? 1 : /^(f|n|no|0)$/i.test(word) ? 0 : -1;
  }

  /** In which of the `wanted` ways the cell can be read. Codes are numbers only in a declared column. */
  fits(bytes: Buffer, from: number, to: number, wanted: number, isDeclared: boolean): number {
    if (this.isNull(bytes, from, to)) return FITS_ALL;
    let fits = NO_COMMA | NO_DOT | KEEPS_DIGITS;
    if (wanted & FITS_BOOLEAN && this.boolean(bytes, isDeclared) >= 0) fits |= FITS_BOOLEAN;
    if (wanted & NUMBERS) fits = this.#numberFits(bytes, fits, wanted, isDeclared);
    if (wanted & (DATES | TIMESTAMPS)) fits |= this.#timeFits(bytes, wanted);
    return fits;
  }

  #numberFits(bytes: Buffer, others: number, wanted: number, isDeclared: boolean): number {
    const { start, end } = this;
    let fits = others;
    for (let shift = 0; shift <= COMMA_SHIFT; shift += COMMA_SHIFT) {
      const parser = shift === 0 ? this.pointNumbers : this.commaNumbers;
      if (!(wanted & (POINT_NUMBERS << shift)) || !parser.parse(bytes, start, end)) continue;
      if (parser.isCode && !isDeclared) continue;
      const keepsDigits = isDeclared || parser.keepsDigits;
      if (parser.isInt) fits |= FITS_INT << shift;
      if (parser.toLong() !== undefined) fits |= FITS_LONG << shift;
      if (keepsDigits || !parser.isWhole) fits |= FITS_DOUBLE << shift;
      if (!keepsDigits && !parser.isWhole) fits &= ~KEEPS_DIGITS;
      if (!Number.isFinite(parser.value) && !/^(NaN|-?Infinity)$/.test(bytes.toString('latin1', start, end)))
        fits |= NO_VALUE;
    }
    if (!(fits & POINT_NUMBERS) || !(fits & COMMA_NUMBERS)) return fits;
    for (let at = start; at < end; at++) fits &= bytes[at] === COMMA ? ~NO_COMMA : bytes[at] === DOT ? ~NO_DOT : fits;
    return fits;
  }

  #timeFits(bytes: Buffer, wanted: number): number {
    const { start, end, times } = this;
    let fits = 0;
    if (wanted & FITS_DATE && this.datePattern?.parse(bytes, start, end)) fits |= FITS_DATE;
    if (wanted & FITS_TIMESTAMP && this.timestampPattern?.parse(bytes, start, end)) fits |= FITS_TIMESTAMP;
    for (let form = 2; form < TIME_FORMS.length; form++) {
      if (!times.parse(bytes, start, end, form === 2 ? 'dayFirst' : 'monthFirst')) continue;
      const kinds = times.hasTime ? FITS_TIMESTAMP : FITS_DATE | FITS_TIMESTAMP;
      if (times.startsWithYear) return fits | (kinds * 0b01010100);
      fits |= kinds << (2 * form);
    }
    return fits;
  }
}
