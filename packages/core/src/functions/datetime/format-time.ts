import { type CivilDate, civilFromDays, daysFromMicros, microsOfDay } from '../../columnar/calendar.js';
import type { Long } from '../../columnar/long.js';
import { DAY_NAMES, dayOfYear, MONTH_NAMES, weekdayOf } from './calendar-math.js';
import { compileDigitFormat } from './digit-format.js';
import { isField, type PatternField, tokenizePattern } from './pattern.js';

/** `time` is microseconds since midnight. */
type Writer = (date: CivilDate, days: number, time: number) => string;

const hourOf = (time: number): number => Math.floor(time / 3600e6);

const NUMBERS: Readonly<Record<string, (date: CivilDate, days: number, time: number) => number>> = {
  M: ({ month }) => month,
  L: ({ month }) => month,
  d: ({ day }) => day,
  D: (_, days) => dayOfYear(days),
  Q: ({ month }) => Math.ceil(month / 3),
  q: ({ month }) => Math.ceil(month / 3),
  F: ({ day }) => ((day - 1) % 7) + 1,
  H: (_date, _days, time) => hourOf(time),
  k: (_date, _days, time) => hourOf(time) || 24,
  K: (_date, _days, time) => hourOf(time) % 12,
  h: (_date, _days, time) => hourOf(time) % 12 || 12,
  m: (_date, _days, time) => Math.floor(time / 60e6) % 60,
  s: (_date, _days, time) => Math.floor(time / 1e6) % 60,
};

/** How each run of a zone's letter writes UTC, by its length. */
const UTC_NAMES: Readonly<Record<string, readonly string[]>> = {
  V: ['', 'UTC'],
  z: ['UTC', 'UTC', 'UTC', 'Coordinated Universal Time'],
  O: ['GMT', '', '', 'GMT'],
  X: ['Z', 'Z', 'Z', 'Z', 'Z'],
  x: ['+00', '+0000', '+00:00', '+0000', '+00:00'],
  Z: ['+0000', '+0000', '+0000', 'GMT', 'Z'],
};

/** Writes timestamps by one of Spark's patterns, in UTC and in English. */
export function compileTimeFormat(pattern: string): (micros: Long) => string {
  const tokens = tokenizePattern(pattern).filter((token) => typeof token === 'object');
  const hasEra = tokens.some((token) => isField(token) && token.letter === 'G');
  const writers = tokens.map((token): Writer => (isField(token) ? writerOf(token, hasEra) : () => token.text));
  const byDigits = compileDigitFormat(tokens);
  return (micros) => {
    const filled = byDigits?.(micros);
    if (filled !== undefined) return filled;
    const days = daysFromMicros(micros);
    const date = civilFromDays(days);
    const time = microsOfDay(micros);
    let text = '';
    for (const write of writers) text += write(date, days, time);
    return text;
  };
}

function writerOf({ letter, count }: PatternField, hasEra: boolean): Writer {
  const named = (name: string): string => (count === 4 ? name : name.slice(0, 3));
  if (letter in UTC_NAMES) return () => UTC_NAMES[letter][count - 1];
  if (letter === 'y') return ({ year }) => formatYear(hasEra && year < 1 ? 1 - year : year, count);
  if (letter === 'G')
    return ({ year }) => (count < 4 ? ['BC', 'AD'] : ['Before Christ', 'Anno Domini'])[Number(year > 0)];
  if (letter === 'E') return (_, days) => named(DAY_NAMES[weekdayOf(days)]);
  if (letter === 'a') return (_date, _days, time) => (hourOf(time) < 12 ? 'AM' : 'PM');
  if (letter === 'S') return (_date, _days, time) => `${pad(time % 1e6, 6)}000`.slice(0, count);
  if (count > 2 && 'ML'.includes(letter)) return ({ month }) => named(MONTH_NAMES[month - 1]);
  if (count > 2 && 'Qq'.includes(letter)) {
    const names = ['1st', '2nd', '3rd', '4th'].map((nth) => (count === 4 ? `${nth} quarter` : `Q${nth[0]}`));
    return ({ month }) => names[Math.ceil(month / 3) - 1];
  }
  const read = NUMBERS[letter];
  return (date, days, time) => pad(read(date, days, time), count);
}

function formatYear(year: number, count: number): string {
  if (count === 2) return pad(Math.abs(year) % 100, 2);
  const sign = year < 0 ? '-' : count >= 4 && year > 9999 && year >= 10 ** count ? '+' : '';
  return sign + pad(Math.abs(year), count);
}

function pad(value: number, width: number): string {
  const digits = String(value);
  return digits.length < width ? digits.padStart(width, '0') : digits;
}
