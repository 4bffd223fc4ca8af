import { civilFromDays, daysFromCivil, daysFromMicros, daysInMonth, microsOfDay } from '../../columnar/calendar.js';
import type { Long } from '../../columnar/long.js';
import { microsFromSeconds } from '../cast/from-text.js';
import { fail, overflow } from '../failures.js';
import { addLongs, divideLongs, floorDivide, multiplyLongs, subtractLongs } from '../operators/long-arithmetic.js';
import { monthOf, yearOf } from './date-parts.js';
import type { Interval } from './interval-type.js';

export const DAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

/** 0 is Monday. */
export function weekdayOf(days: number): number {
  return ((days % 7) + 10) % 7;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOf(days), 1, 1) + 1;
}

/** An ISO week belongs to the year that holds its Thursday. */
export function thursdayOfWeek(days: number): number {
  return days - weekdayOf(days) + 3;
}

export function secondsOf(micros: Long): number {
  return floorDivide(micros, 1e6) as number;
}

export function checkDate(days: number): number {
  return (days | 0) === days ? days | 0 : overflow(`Day ${days} after 1970`, 'date', 'Add a smaller amount.');
}

export function checkTimestamp(micros: Long | null): Long {
  return micros ?? fail('DATETIME_OVERFLOW', 'The result lies over 292,000 years from 1970, beyond any timestamp.');
}

export function timestampAt(days: number, microsIntoDay = 0): Long {
  return checkTimestamp(microsFromSeconds(days * 86_400, microsIntoDay));
}

/** A day that the month lacks becomes its last. */
export function addMonths(days: number, count: number): number {
  const { year, month, day } = civilFromDays(days);
  const months = year * 12 + month - 1 + count;
  const newYear = Math.floor(months / 12);
  const newMonth = months - newYear * 12 + 1;
  return checkDate(daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth))));
}

export function addInterval(time: Long, { months, micros }: Interval): Long {
  const moved = months === 0 ? time : timestampAt(addMonths(daysFromMicros(time), months), microsOfDay(time));
  return checkTimestamp(addLongs(moved, micros));
}

/** Whole units from one time to another, rounded towards zero. */
export function unitsBetween(from: Long, to: Long, { months, micros }: Interval): Long {
  if (months === 0) return divideLongs(checkTimestamp(subtractLongs(to, from)), micros) as Long;
  const [firstDay, lastDay] = [daysFromMicros(from), daysFromMicros(to)];
  // The last day counts only once its clock has reached the time of the first.
  const direction = Math.sign(lastDay - firstDay);
  const isShort = direction * (microsOfDay(to) - microsOfDay(from)) < 0;
  const [start, end] = [civilFromDays(firstDay), civilFromDays(isShort ? lastDay - direction : lastDay)];
  const count = (end.year - start.year) * 12 + end.month - start.month;
  return Math.trunc((count * (end.day - start.day) < 0 ? count - Math.sign(count) : count) / months) + 0;
}

/** Whole between equal days of two months, or between their last days; else each month counts as 31 days. */
export function monthsBetween(later: Long, earlier: Long, roundOff = true): number {
  const [a, b] = [civilFromDays(daysFromMicros(later)), civilFromDays(daysFromMicros(earlier))];
  const months = (a.year - b.year) * 12 + a.month - b.month;
  const areLastDays = a.day === daysInMonth(a.year, a.month) && b.day === daysInMonth(b.year, b.month);
  if (a.day === b.day || areLastDays) return months;
  const seconds = (a.day - b.day) * 86_400 + secondsOf(microsOfDay(later)) - secondsOf(microsOfDay(earlier));
  const exact = months + seconds / (31 * 86_400);
  return roundOff ? Math.round(exact * 1e8) / 1e8 : exact;
}

/** `months` is the length of the period: 1, 3 or 12. */
export function startOfPeriod(days: number, months: number): number {
  const month = monthOf(days);
  return daysFromCivil(yearOf(days), month - ((month - 1) % months), 1);
}

export function scaleInterval({ months, micros }: Interval, factor: number): Interval {
  return { months: months * factor, micros: checkTimestamp(multiplyLongs(micros, factor)) };
}
