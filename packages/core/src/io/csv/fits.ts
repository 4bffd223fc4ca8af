import type { DataType } from '../../columnar/data-type.js';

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
/** Nulls, or such as `nan` and `555 123`, which are numbers only among numbers. */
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

/** The ways in which a value of a declared type may be written. */
export function fitsOfType({ kind }: DataType): number {
  const number = { int: FITS_INT, long: FITS_LONG, float: FITS_DOUBLE, double: FITS_DOUBLE }[kind as string];
  if (number !== undefined) return number | (number << COMMA_SHIFT);
  return kind === 'boolean' ? FITS_BOOLEAN : kind === 'date' ? DATES : kind === 'timestamp' ? TIMESTAMPS : 0;
}
