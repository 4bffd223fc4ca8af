import { BOOLEAN, DATE, DOUBLE, INT, isNumeric, LONG, STRING, TIMESTAMP } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Argument, ScalarFunction, TypeRule } from '../definition.js';
import { fail, quoted } from '../failures.js';
import { type Compute, prepared, remembering, total } from '../kernels.js';
import { addLongs, multiplyLongs } from '../operators/long-arithmetic.js';
import { scalar, withDefaults } from '../scalar.js';
import { constantText, takes, wrongArgumentType } from '../type-rules.js';
import {
  addInterval,
  addMonths,
  checkDate,
  checkTimestamp,
  DAY_NAMES,
  monthsBetween,
  secondsOf,
  startOfPeriod,
  unitsBetween,
  weekdayOf,
} from './calendar-math.js';
import { timeZone } from './time-zone.js';
import { findUnit, type Unit } from './units.js';

function unitOf(name: string, args: readonly Argument[]): Unit {
  const unit = constantText(name, args, 0);
  const units = 'YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND';
  return (
    findUnit(unit) ?? fail('INVALID_PARAMETER_VALUE', `The unit of \`${name}\` must be ${units}, not ${quoted(unit)}.`)
  );
}

function withUnit(rule: TypeRule): TypeRule {
  return (args, name) => {
    const signature = rule(args, name);
    unitOf(name, args);
    return signature;
  };
}

function nextDay(): Compute {
  const numberOf = remembering((name) => {
    const isNamed = (day: string): boolean =>
      [2, 3, day.length].some((length) => day.slice(0, length).toUpperCase() === name.toUpperCase());
    const weekday = DAY_NAMES.findIndex(isNamed);
    return weekday >= 0
      ? weekday
      : fail('ILLEGAL_DAY_OF_WEEK', `${quoted(name)} is not a day such as 'Mon' or 'Monday'.`);
  });
  return (days: number, name: string) => checkDate(days + 1 + ((numberOf(name) - weekdayOf(days) + 6) % 7));
}

function fromUtc(micros: Long, zone: string): Long {
  return checkTimestamp(addLongs(micros, timeZone(zone).offsetAt(secondsOf(micros)) * 1e6));
}

export function toUtc(micros: Long, zone: string): Long {
  return checkTimestamp(addLongs(micros, -timeZone(zone).offsetOfLocal(secondsOf(micros)) * 1e6));
}

const dateAndDays: TypeRule = (args, name) => {
  const signature = takes([DATE, INT], DATE)(args, name);
  if (isNumeric(args[1].type) && args[1].type.kind !== 'int') throw wrongArgumentType(name, 1, 'int', args[1].type);
  return signature;
};

export const shifts: readonly ScalarFunction[] = [
  scalar(
    'date_add(date, days)',
    'The date so many days later.',
    dateAndDays,
    total((date: number, days: number) => checkDate(date + days)),
    {
      aliases: ['dateadd'],
    },
  ),
  scalar(
    'date_sub(date, days)',
    'The date so many days earlier.',
    dateAndDays,
    total((date: number, days: number) => checkDate(date - days)),
  ),
  scalar(
    'add_months(date, months)',
    'The date so many months later, or the last day of a shorter month.',
    takes([DATE, INT], DATE),
    total(addMonths),
  ),
  scalar(
    'last_day(date)',
    'The last day of the month.',
    takes([DATE], DATE),
    total((days: number) => addMonths(startOfPeriod(days, 1), 1) - 1),
  ),
  scalar(
    'next_day(date, weekday)',
    "The first later date that is a `'Mon'`, a `'Tue'` and so on.",
    takes([DATE, STRING], DATE),
    prepared(nextDay),
  ),
  scalar(
    'datediff(end, start)',
    'The days from one date to another.',
    takes([DATE, DATE], INT),
    total((end: number, start: number) => (end - start) | 0),
    {
      aliases: ['date_diff'],
    },
  ),
  scalar(
    'months_between(end, start[, roundOff])',
    'The months from one time to another, to 8 decimals. A part of a month is counted in 31sts.',
    takes([TIMESTAMP, TIMESTAMP, BOOLEAN], DOUBLE, 2),
    total(monthsBetween),
    withDefaults('months_between', undefined, undefined, 'true'),
  ),
  scalar(
    'timestampadd(unit, count, timestamp)',
    'The time so many units later, from YEAR down to MICROSECOND.',
    withUnit(takes([STRING, LONG, TIMESTAMP], TIMESTAMP)),
    prepared(({ name, args }) => {
      const { months, micros } = unitOf(name, args);
      return (_: string, count: Long, time: Long) =>
        addInterval(time, { months: months * Number(count), micros: checkTimestamp(multiplyLongs(count, micros)) });
    }),
  ),
  scalar(
    'timestampdiff(unit, start, end)',
    'The whole units from one time to another.',
    withUnit(takes([STRING, TIMESTAMP, TIMESTAMP], LONG)),
    prepared(({ name, args }) => {
      const unit = unitOf(name, args);
      return (_: string, start: Long, end: Long) => unitsBetween(start, end, unit);
    }),
  ),
  scalar(
    'from_utc_timestamp(timestamp, zone)',
    "What a zone's clocks show at a time in UTC.",
    takes([TIMESTAMP, STRING], TIMESTAMP),
    total(fromUtc),
  ),
  scalar(
    'to_utc_timestamp(timestamp, zone)',
    "The time in UTC at which a zone's clocks show this.",
    takes([TIMESTAMP, STRING], TIMESTAMP),
    total(toUtc),
  ),
  scalar(
    'convert_timezone([from, ]to, timestamp)',
    "What one zone's clocks show when another's, by default UTC's, show this.",
    (args, name) => takes(args.length < 3 ? [STRING, TIMESTAMP] : [STRING, STRING, TIMESTAMP], TIMESTAMP)(args, name),
    prepared(({ args }) =>
      args.length === 2
        ? (to: string, micros: Long) => fromUtc(micros, to)
        : (from: string, to: string, micros: Long) => fromUtc(toUtc(micros, from), to),
    ),
  ),
];
