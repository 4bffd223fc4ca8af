import { type Long, toLong } from './long.js';

// The proleptic Gregorian calendar, in UTC. It repeats every 400 years, and counting years from March puts the leap
// day last, which makes a month's first day a linear function of its number.

export const MICROS_PER_DAY = 86_400_000_000;
const DAYS_PER_400_YEARS = 146_097;
const DAYS_FROM_MARCH_0000_TO_1970 = 719_468;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isCivilDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return daysBeforeMarchYear(marchYear) + dayOfYear - DAYS_FROM_MARCH_0000_TO_1970;
}

export function civilFromDays(days: number): CivilDate {
  const count = days + DAYS_FROM_MARCH_0000_TO_1970;
  let marchYear = Math.floor(((count + 2) * 400) / DAYS_PER_400_YEARS);
  if (daysBeforeMarchYear(marchYear) > count) marchYear--;
  const dayOfYear = count - daysBeforeMarchYear(marchYear);
  const monthFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * monthFromMarch + 2) / 5) + 1;
  return monthFromMarch < 10
    ? { year: marchYear, month: monthFromMarch + 3, day }
    : { year: marchYear + 1, month: monthFromMarch - 9, day };
}

export function microsFromDays(days: number, microsOfDay = 0): Long {
  const midnight = days * MICROS_PER_DAY;
  const micros = midnight + microsOfDay;
  if (Number.isSafeInteger(midnight) && Number.isSafeInteger(micros)) return micros;
  return toLong(BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(microsOfDay));
}

export function microsOfDay(micros: Long): number {
  const rest = typeof micros === 'number' ? micros % MICROS_PER_DAY : Number(micros % BigInt(MICROS_PER_DAY));
  return rest < 0 ? rest + MICROS_PER_DAY : rest + 0;
}

export function daysFromMicros(micros: Long): number {
  return Math.round((Number(micros) - microsOfDay(micros)) / MICROS_PER_DAY) | 0;
}

/** `2024-02-29`. As in Spark, a year outside 0 to 9999 has a sign. */
export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${pad(Math.abs(year), 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

/** `2024-02-29 10:11:12.5`: the fraction has only the digits that it needs. */
export function formatTimestamp(micros: Long): string {
  const time = microsOfDay(micros);
  const seconds = Math.floor(time / 1e6);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60].map((part) => pad(part, 2));
  const fraction = time % 1e6 === 0 ? '' : `.${pad(time % 1e6, 6).replace(/0+$/, '')}`;
  return `${formatDate(daysFromMicros(micros))} ${clock.join(':')}${fraction}`;
}

function daysBeforeMarchYear(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}
