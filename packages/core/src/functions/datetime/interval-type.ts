import { MICROS_PER_DAY, microsFromDays } from '../../columnar/calendar.js';
import { type DataType, INT, LONG, structOf } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import { overflow } from '../failures.js';
import { divideLongs, remainderOfLongs } from '../operators/long-arithmetic.js';

// There is no interval type: an interval is a struct whose fields have reserved names. The microseconds are less than
// a day and have the sign of the days, so that intervals compare and sort as any struct does.

/** `days` is whole days, which keep a date a date. `calendar` is months and time together. */
export type IntervalKind = 'months' | 'days' | 'time' | 'calendar';

export interface Interval {
  readonly months: number;
  readonly micros: Long;
}

const MONTHS = { name: 'intervalMonths', type: INT };
const DAYS = { name: 'intervalDays', type: INT };
const MICROS = { name: 'intervalMicroseconds', type: LONG };

export const INTERVAL_TYPES: Readonly<Record<IntervalKind, DataType>> = {
  months: structOf([MONTHS]),
  // Its microseconds are always 0. As an int they tell the two apart, and widen when the two meet.
  days: structOf([DAYS, { ...MICROS, type: INT }]),
  time: structOf([DAYS, MICROS]),
  calendar: structOf([MONTHS, DAYS, MICROS]),
};

export function intervalKind(type: DataType): IntervalKind | undefined {
  if (type.kind !== 'struct') return undefined;
  const names = type.fields.map((field) => field.name).join();
  if (names === MONTHS.name) return 'months';
  if (names === `${DAYS.name},${MICROS.name}`) return type.fields[1].type.kind === 'int' ? 'days' : 'time';
  return names === `${MONTHS.name},${DAYS.name},${MICROS.name}` ? 'calendar' : undefined;
}

/** For a value of any kind of interval. */
export function readInterval(value: Value): Interval {
  const fields = value as readonly number[];
  if (fields.length === 1) return { months: fields[0], micros: 0 };
  const first = fields.length - 2;
  return { months: first === 1 ? fields[0] : 0, micros: microsFromDays(fields[first], fields[first + 1]) };
}

/** Null stands for a part that has overflowed. */
export function intervalValue(kind: IntervalKind, months: Long | null, micros: Long | null): Value {
  if (micros === null || typeof months !== 'number' || (months | 0) !== months) {
    return overflow('The result', 'interval', 'An interval holds up to 2^31 months and 2^63 microseconds.');
  }
  if (kind === 'months') return [months | 0];
  const time = [divideLongs(micros, MICROS_PER_DAY), remainderOfLongs(micros, MICROS_PER_DAY)];
  return kind === 'calendar' ? [months | 0, ...time] : time;
}

/** What a cast to an integer gives: months, days or seconds. */
export function countUnits(kind: IntervalKind, value: Value): Long {
  const { months, micros } = readInterval(value);
  return kind === 'months' ? months : (divideLongs(micros, kind === 'days' ? MICROS_PER_DAY : 1e6) as Long);
}

export function formatInterval(kind: IntervalKind, value: Value): string {
  const { months, micros } = readInterval(value);
  const monthsText = months % 12 === 0 ? `INTERVAL '${months / 12}' YEAR` : `INTERVAL '${months}' MONTH`;
  if (kind === 'months') return monthsText;
  if (kind === 'days') return `INTERVAL '${countUnits(kind, value)}' DAY`;
  const [days, rest] = (value as readonly number[]).slice(-2).map(Math.abs);
  const clock = new Date(rest / 1000).toISOString().slice(11, 19);
  const fraction = `.${String(rest % 1e6).padStart(6, '0')}`.replace(/\.?0*$/, '');
  const timeText = `INTERVAL '${micros < 0 ? '-' : ''}${days} ${clock}${fraction}' DAY TO SECOND`;
  return kind === 'time' ? timeText : `${monthsText} + ${timeText}`;
}
