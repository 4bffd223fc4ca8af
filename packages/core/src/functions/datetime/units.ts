import { MICROS_PER_DAY } from '../../columnar/calendar.js';

/** One of the two parts is 0. */
export interface Unit {
  readonly months: number;
  readonly micros: number;
}

export const MICROS_PER_WEEK = 7 * MICROS_PER_DAY;

const MONTHS: Readonly<Record<string, number>> = { YEAR: 12, YYYY: 12, YY: 12, QUARTER: 3, MONTH: 1, MON: 1, MM: 1 };
const MICROS: Readonly<Record<string, number>> = {
  WEEK: MICROS_PER_WEEK,
  DAY: MICROS_PER_DAY,
  DD: MICROS_PER_DAY,
  DAYOFYEAR: MICROS_PER_DAY,
  HOUR: 3600e6,
  MINUTE: 60e6,
  SECOND: 1e6,
  MILLISECOND: 1000,
  MICROSECOND: 1,
};

export function findUnit(name: string): Unit | undefined {
  const [months = 0, micros = 0] = [MONTHS[name.toUpperCase()], MICROS[name.toUpperCase()]];
  return months + micros > 0 ? { months, micros } : undefined;
}
