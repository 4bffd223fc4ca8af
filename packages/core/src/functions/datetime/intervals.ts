import { MICROS_PER_DAY } from '../../columnar/calendar.js';
import { DOUBLE, INT, LONG } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import { truncateToLong } from '../cast/convert.js';
import type { ScalarFunction } from '../definition.js';
import { fail } from '../failures.js';
import { nullAware, total } from '../kernels.js';
import { addLongs, multiplyLongs } from '../operators/long-arithmetic.js';
import { scalar } from '../scalar.js';
import { takes } from '../type-rules.js';
import { checkTimestamp } from './calendar-math.js';
import { formatInterval, INTERVAL_TYPES, type IntervalKind, intervalKind, intervalValue } from './interval-type.js';

function totalMicros(days = 0, hours = 0, minutes = 0, seconds = 0): Long | null {
  const whole = multiplyLongs((days * 24 + hours) * 60 + minutes, 60e6);
  const fraction = truncateToLong(Math.round(seconds * 1e6));
  return whole === null || fraction === null ? null : addLongs(whole, fraction);
}

function literalKind(months: Value | undefined, days: Value | undefined, micros: Value | undefined): IntervalKind {
  if (months === 0) return micros === null ? 'days' : 'time';
  return days === 0 && micros === null ? 'months' : 'calendar';
}

function literalValue(kind: IntervalKind, months: number, days: number, micros: Long | null): Value {
  return intervalValue(kind, months, addLongs(checkTimestamp(multiplyLongs(days, MICROS_PER_DAY)), micros ?? 0));
}

function displayLiteral(args: readonly string[]): string {
  const [months, days, micros] = args.map((arg) => (arg === 'NULL' ? null : Number(arg)));
  if (![months, days, micros ?? 0].every(Number.isSafeInteger)) return `interval(${args.join(', ')})`;
  const units = [
    ['HOUR', 3600e6],
    ['MINUTE', 60e6],
    ['SECOND', 1e6],
  ] as const;
  const unit =
    months === 0 && days === 0 && micros !== null ? units.find(([, size]) => micros % size === 0) : undefined;
  if (unit) return `INTERVAL '${String(Number(micros) / unit[1]).padStart(2, '0')}' ${unit[0]}`;
  const kind = literalKind(months, days, micros);
  return formatInterval(kind, literalValue(kind, Number(months), Number(days), micros));
}

export const intervalMakers: readonly ScalarFunction[] = [
  scalar(
    'INTERVAL count unit …',
    'A length of time, to add to a date or a timestamp: `INTERVAL 3 DAYS`.',
    (args, name) => {
      const { parameters } = takes([INT, INT, LONG], INT)(args, name);
      if (args.slice(0, 2).some(({ constant }) => typeof constant !== 'number')) {
        fail('DATATYPE_MISMATCH', 'An INTERVAL is a constant. To make one from columns, use `make_interval`.');
      }
      return { parameters, returns: INTERVAL_TYPES[literalKind(args[0].constant, args[1].constant, args[2].constant)] };
    },
    nullAware(({ returns }) => {
      const kind = intervalKind(returns) as IntervalKind;
      return (months: number, days: number, micros: Long | null) => literalValue(kind, months, days, micros);
    }),
    { name: 'interval', display: displayLiteral },
  ),
  scalar(
    'make_interval([years, months, weeks, days, hours, minutes, seconds])',
    'An interval from its parts.',
    takes([INT, INT, INT, INT, INT, INT, DOUBLE], INTERVAL_TYPES.calendar, 0),
    total((years = 0, months = 0, weeks = 0, days = 0, ...time: number[]) =>
      intervalValue('calendar', years * 12 + months, totalMicros(weeks * 7 + days, ...time)),
    ),
  ),
  scalar(
    'make_dt_interval([days, hours, minutes, seconds])',
    'An interval of days and time.',
    takes([INT, INT, INT, DOUBLE], INTERVAL_TYPES.time, 0),
    total((...parts: number[]) => intervalValue('time', 0, totalMicros(...parts))),
  ),
  scalar(
    'make_ym_interval([years, months])',
    'An interval of years and months.',
    takes([INT, INT], INTERVAL_TYPES.months, 0),
    total((years = 0, months = 0) => intervalValue('months', years * 12 + months, 0)),
  ),
];
