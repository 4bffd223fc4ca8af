import { daysFromMicros, MICROS_PER_DAY } from '../../columnar/calendar.js';
import { DATE, type DataType, DOUBLE, INT, isNumeric, LONG, STRING, TIMESTAMP } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import { converter, truncateToLong } from '../cast/convert.js';
import type { Argument, ScalarFunction } from '../definition.js';
import { fail } from '../failures.js';
import { fragment, nullAware, total } from '../kernels.js';
import { roundDouble } from '../math/rounding.js';
import { addLongs, multiplyLongs, subtractLongs } from '../operators/long-arithmetic.js';
import { type Overload, scalar } from '../scalar.js';
import { takes } from '../type-rules.js';
import { addInterval, checkDate, checkTimestamp, timestampAt } from './calendar-math.js';
import {
  formatInterval,
  INTERVAL_TYPES,
  type Interval,
  type IntervalKind,
  intervalKind,
  intervalValue,
  readInterval,
} from './interval-type.js';

type Binary = (a: never, b: never) => Value;

function meaning(left: DataType, right: DataType, returns: DataType, compute: Binary): Overload {
  return { parameters: [left, right], returns, kernel: total(compute) };
}

export function scaleInterval({ months, micros }: Interval, factor: number): Interval {
  return { months: months * factor, micros: checkTimestamp(multiplyLongs(micros, factor)) };
}

function shifted(time: DataType, interval: DataType, sign: number): [DataType, Binary] {
  const shift = (start: Long, by: Value): Long => addInterval(start, scaleInterval(readInterval(by), sign));
  if (time.kind === 'date') {
    const fromDate = (days: number, by: Value): Long => shift(timestampAt(days), by);
    if (intervalKind(interval) === 'time') return [TIMESTAMP, fromDate];
    return [DATE, (days: number, by: Value) => daysFromMicros(fromDate(days, by))];
  }
  if (time.kind === 'timestamp') return [TIMESTAMP, shift];
  const [parse, format] = [converter(STRING, TIMESTAMP, 'fail'), converter(TIMESTAMP, STRING, 'fail')];
  return [STRING, (text: string, by: Value) => format?.(shift(parse?.(text) as Long, by)) as string];
}

function combinedKind(a: IntervalKind, b: IntervalKind): IntervalKind {
  if (a === b) return a;
  return [a, b].every((kind) => kind === 'days' || kind === 'time') ? 'time' : 'calendar';
}

const isTime = ({ kind }: DataType): boolean => kind === 'date' || kind === 'timestamp';
const isInstant = (type: DataType): boolean => isTime(type) || type.kind === 'string';

/** `+` and `-` where either side is a date, a timestamp or an interval. */
export function temporalSum(
  [{ type: left }, { type: right }]: readonly Argument[],
  sign: 1 | -1,
): Overload | undefined {
  const [leftKind, rightKind] = [intervalKind(left), intervalKind(right)];
  if (rightKind && isInstant(left)) return meaning(left, right, ...shifted(left, right, sign));
  if (leftKind && isInstant(right) && sign === 1) {
    const [returns, shift] = shifted(right, left, sign);
    return meaning(left, right, returns, (by, time) => shift(time, by));
  }
  if (leftKind && rightKind) {
    const kind = combinedKind(leftKind, rightKind);
    return meaning(left, right, INTERVAL_TYPES[kind], (first: Value, second: Value) => {
      const [a, b] = [readInterval(first), scaleInterval(readInterval(second), sign)];
      return intervalValue(kind, a.months + b.months, addLongs(a.micros, b.micros));
    });
  }
  if ((leftKind || rightKind || isTime(left) || isTime(right)) && (left.kind === 'null' || right.kind === 'null')) {
    const other = left.kind === 'null' ? right : left;
    return meaning(left, right, isTime(other) ? TIMESTAMP : other, () => null);
  }
  if ((left.kind === 'date' && right.kind === 'int') || (left.kind === 'int' && right.kind === 'date' && sign === 1)) {
    const kernel = fragment(([a, b], { code }) => code.call(checkDate, `${a.value} + ${sign} * ${b.value}`));
    return { parameters: [left, right], returns: DATE, kernel };
  }
  if (sign === 1 || !isInstant(left) || !isInstant(right) || !(isTime(left) || isTime(right))) return undefined;
  if (left.kind === 'timestamp' || right.kind === 'timestamp') {
    return meaning(TIMESTAMP, TIMESTAMP, INTERVAL_TYPES.time, (a, b) => intervalValue('time', 0, subtractLongs(a, b)));
  }
  return meaning(DATE, DATE, INTERVAL_TYPES.days, (a: number, b: number) => [checkDate(a - b), 0]);
}

/** `*` and `/` of an interval and a number. A part of a month or of a microsecond is rounded. */
export function temporalProduct(args: readonly Argument[], symbol: '*' | '/'): Overload | undefined {
  const at = intervalKind(args[0].type) || symbol === '/' ? 0 : 1;
  const given = intervalKind(args[at].type);
  const factorType = args[1 - at].type;
  if (given === undefined || !(isNumeric(factorType) || factorType.kind === 'null')) return undefined;
  const kind = given === 'days' ? 'time' : given;
  const scale = (value: Value, factor: number): Value => {
    if (symbol === '/' && factor === 0) fail('INTERVAL_DIVIDED_BY_ZERO', 'An interval was divided by zero.');
    const apply = (amount: Long): Long | null => {
      const whole = symbol === '*' && Number.isSafeInteger(factor) ? multiplyLongs(amount, factor) : null;
      return (
        whole ??
        truncateToLong(roundDouble(symbol === '*' ? Number(amount) * factor : Number(amount) / factor, 0, 'half-up'))
      );
    };
    const { months, micros } = readInterval(value);
    return intervalValue(kind, apply(months), apply(micros));
  };
  if (at === 0) return meaning(args[0].type, DOUBLE, INTERVAL_TYPES[kind], scale);
  return meaning(DOUBLE, args[1].type, INTERVAL_TYPES[kind], (factor: number, value: Value) => scale(value, factor));
}

/** `negative` and `abs` of an interval. */
export function intervalSignChange(args: readonly Argument[], flips: 'always' | 'if-negative'): Overload | undefined {
  const kind = intervalKind(args[0].type);
  if (kind === undefined) return undefined;
  const change = (value: readonly number[]): Value =>
    flips === 'always' || value.some((part) => part < 0) ? value.map((part) => 0 - part) : value;
  return { parameters: [args[0].type], returns: args[0].type, kernel: total(change) };
}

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
