import { microsOfDay } from '../../columnar/calendar.js';
import { DATE, type DataType, DOUBLE, INT, STRING, TIMESTAMP } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import { didYouMean } from '../../errors/nearest.js';
import type { ScalarFunction } from '../definition.js';
import { fail, quoted } from '../failures.js';
import { type Compute, total } from '../kernels.js';
import { type OverloadRule, overloaded, scalar } from '../scalar.js';
import { checkArity, constantText, parameter, takes } from '../type-rules.js';
import { DAY_NAMES, dayOfYear, MONTH_NAMES, secondsOf, thursdayOfWeek, weekdayOf } from './calendar-math.js';
import { dayOf, monthOf, yearOf } from './date-parts.js';
import { intervalKind, readInterval } from './interval-type.js';

const quarterOf = (days: number): number => Math.ceil(monthOf(days) / 3);
const weekOf = (days: number): number => Math.ceil(dayOfYear(thursdayOfWeek(days)) / 7);
const dayOfWeek = (days: number): number => ((weekdayOf(days) + 1) % 7) + 1;

function secondOfDay(micros: Long): number {
  const seconds = secondsOf(micros);
  return (seconds - Math.floor(seconds / 86_400) * 86_400) | 0;
}

const hourOf = (micros: Long): number => (secondOfDay(micros) / 3600) | 0;
const minuteOf = (micros: Long): number => ((secondOfDay(micros) / 60) | 0) % 60;
const secondOf = (micros: Long): number => secondOfDay(micros) % 60;

/** The names of a field, what it is read from, and how; then the same for an interval's months or microseconds. */
const FIELDS: readonly (readonly [string, DataType, Compute, ((amount: number) => number)?])[] = [
  ['YEAR Y YEARS YR YRS', DATE, yearOf, (months) => Math.trunc(months / 12)],
  ['YEAROFWEEK', DATE, (days: number) => yearOf(thursdayOfWeek(days))],
  ['QUARTER QTR', DATE, quarterOf],
  ['MONTH MON MONS MONTHS', DATE, monthOf, (months) => months % 12],
  ['WEEK W WEEKS', DATE, weekOf],
  ['DAY D DAYS', DATE, dayOf, (micros) => Math.trunc(micros / 86_400e6)],
  ['DAYOFWEEK DOW', DATE, dayOfWeek],
  ['DAYOFWEEK_ISO DOW_ISO', DATE, (days: number) => weekdayOf(days) + 1],
  ['DOY', DATE, dayOfYear],
  ['HOUR H HOURS HR HRS', TIMESTAMP, hourOf, (micros) => Math.trunc(micros / 3600e6) % 24],
  ['MINUTE M MIN MINS MINUTES', TIMESTAMP, minuteOf, (micros) => Math.trunc(micros / 60e6) % 60],
  [
    'SECOND S SEC SECONDS SECS',
    TIMESTAMP,
    (time: Long) => (microsOfDay(time) % 60e6) / 1e6,
    (micros) => (micros % 60e6) / 1e6,
  ],
];

const extraction: OverloadRule = (args, name) => {
  checkArity(name, args, 2);
  const { type } = args[1];
  if (args[0].constant === null) return { parameters: [STRING, type], returns: DOUBLE, kernel: total(() => null) };
  const wanted = constantText(name, args, 0);
  const [names, source, read, readAmount] = FIELDS.find(([all]) => all.split(' ').includes(wanted.toUpperCase())) ?? [];
  const isInterval = intervalKind(type) !== undefined;
  if (names === undefined || source === undefined || read === undefined || (isInterval && readAmount === undefined)) {
    const known = FIELDS.filter((field) => !isInterval || field[3]).map(([all]) => all.split(' ')[0]);
    return fail('INVALID_EXTRACT_FIELD', `${quoted(wanted)} is not a field of this value.${didYouMean(wanted, known)}`);
  }
  const returns = names.startsWith('SECOND') ? DOUBLE : INT;
  if (!isInterval) {
    const kernel = total((_: string, time: never) => read(time));
    return { parameters: [STRING, parameter(name, args, 1, source)], returns, kernel };
  }
  const part = /^(YEAR|MONTH)/.test(names) ? 'months' : 'micros';
  const kernel = total((_: string, value: Value) => (readAmount?.(Number(readInterval(value)[part])) ?? 0) + 0);
  return { parameters: [STRING, type], returns, kernel };
};

function ofDate(name: string, summary: string, read: (days: number) => number, aliases?: string[]): ScalarFunction {
  return scalar(`${name}(date)`, summary, takes([DATE], INT), total(read), { aliases });
}

function ofTime(name: string, summary: string, read: (micros: Long) => number): ScalarFunction {
  return scalar(`${name}(timestamp)`, summary, takes([TIMESTAMP], INT), total(read));
}

export const fields: readonly ScalarFunction[] = [
  ofDate('year', 'The year.', yearOf),
  ofDate('quarter', 'The quarter, from 1 to 4.', quarterOf),
  ofDate('month', 'The month, from 1 to 12.', monthOf),
  ofDate('day', 'The day of the month.', dayOf, ['dayofmonth']),
  ofDate('dayofyear', 'The day of the year, from 1.', dayOfYear),
  ofDate('dayofweek', 'The day of the week, from 1 for Sunday.', dayOfWeek),
  ofDate('weekday', 'The day of the week, from 0 for Monday.', weekdayOf),
  ofDate('weekofyear', 'The ISO week, from 1 to 53.', weekOf),
  scalar(
    'dayname(date)',
    '`Mon`, `Tue` and so on.',
    takes([DATE], STRING),
    total((days: number) => DAY_NAMES[weekdayOf(days)].slice(0, 3)),
  ),
  scalar(
    'monthname(date)',
    '`Jan`, `Feb` and so on.',
    takes([DATE], STRING),
    total((days: number) => MONTH_NAMES[monthOf(days) - 1].slice(0, 3)),
  ),
  ofTime('hour', 'The hour, from 0 to 23.', hourOf),
  ofTime('minute', 'The minute.', minuteOf),
  ofTime('second', 'The whole second.', secondOf),
  scalar(
    'extract(field FROM value)',
    'YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.',
    ...overloaded(extraction),
    { display: ([field, value]) => `extract(${field} FROM ${value})` },
  ),
  scalar('date_part(field, value)', 'As `extract`, with the field as text.', ...overloaded(extraction), {
    aliases: ['datepart'],
  }),
];
