import { daysFromMicros } from '../../columnar/calendar.js';
import { DATE, type DataType, DOUBLE, INT, isFractional, LONG, STRING, TIMESTAMP } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import { unsupported } from '../../errors/millrace-error.js';
import { casting, castsTo } from '../cast/casts.js';
import { type OnError, truncateToLong } from '../cast/convert.js';
import { checkedDate, microsFromSeconds } from '../cast/from-text.js';
import type { Kernel, ScalarFunction } from '../definition.js';
import { fail, orUse, quoted } from '../failures.js';
import { fragment, plain, prepared, remembering, total } from '../kernels.js';
import { divideLongs, floorDivide, multiplyLongs } from '../operators/long-arithmetic.js';
import { type OverloadRule, overloaded, scalar, withDefaults } from '../scalar.js';
import { checkArity, numericParameter, takes } from '../type-rules.js';
import { checkTimestamp } from './calendar-math.js';
import { compileTimeFormat } from './format-time.js';
import { compileTimeParser } from './parse-time.js';
import { toUtc } from './shifts.js';

const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';

const unchanged = fragment(([{ value }]) => value);

/** Reads text by a pattern, or takes a date or a timestamp as it is. `finish` makes the result from the timestamp. */
function reading(returns: DataType, onError: OnError, finish: (micros: Long) => Value): OverloadRule {
  return (args, name) => {
    const kind = args[0]?.type.kind;
    if (kind === 'date' || kind === 'timestamp') {
      return { ...takes([TIMESTAMP, STRING], returns, 1)(args, name), kernel: total(finish) };
    }
    const lenient = returns === DATE ? 'try_to_date' : 'try_to_timestamp';
    const kernel = prepared(() => {
      const compile = remembering(compileTimeParser);
      return (text: string, pattern = DEFAULT_PATTERN) => {
        const micros = compile(pattern)(text);
        if (micros !== null) return finish(micros);
        if (onError === 'null') return null;
        return fail(
          'CANNOT_PARSE_TIMESTAMP',
          `${quoted(text)} is not a time of the form ${quoted(pattern)}. ${orUse(lenient)}`,
        );
      };
    });
    return { ...takes([STRING, STRING], returns, 1)(args, name), kernel };
  };
}

function conversion(name: string, summary: string, returns: DataType, onError: OnError): ScalarFunction {
  const byPattern = reading(returns, onError, returns === DATE ? daysFromMicros : (micros) => micros);
  const rule: OverloadRule = (args) =>
    args.length === 1 ? { ...castsTo(returns)(args, name), kernel: casting(onError) } : byPattern(args, name);
  return scalar(`${name}(text[, pattern])`, summary, ...overloaded(rule));
}

const toSeconds = reading(LONG, 'fail', (micros) => divideLongs(micros, 1e6));

/** The start of the query comes last, and counts only where no time was given. */
const secondsOrNow: Kernel = {
  propagatesNull: true,
  emit(call) {
    const hasSpareClock = call.args.length > 1 && call.args.at(-1)?.type.kind === 'timestamp';
    const args = hasSpareClock ? call.args.slice(0, -1) : call.args;
    return toSeconds(args, call.name).kernel.emit({ ...call, args });
  },
};

function writing(toMicros: (time: Long) => Long): Kernel {
  return prepared(() => {
    const compile = remembering(compileTimeFormat);
    return (time: Long, pattern = DEFAULT_PATTERN) => compile(pattern)(toMicros(time));
  });
}

const dateFormat = writing((micros) => micros);
const fromSeconds = (seconds: Long): Long => checkTimestamp(multiplyLongs(seconds, 1e6));

const timestampSeconds: OverloadRule = (args, name) => {
  checkArity(name, args, 1);
  if (!isFractional(numericParameter(name, args, 0)))
    return { parameters: [LONG], returns: TIMESTAMP, kernel: total(fromSeconds) };
  const kernel = plain((seconds: number) =>
    Number.isFinite(seconds) ? checkTimestamp(truncateToLong(seconds * 1e6)) : null,
  );
  return { parameters: [DOUBLE], returns: TIMESTAMP, kernel };
};

function makeDate(year: number, month: number, day: number): number {
  const message = (): string => `The calendar has no year ${year}, month ${month}, day ${day}.`;
  return checkedDate(year, month, day) ?? fail('DATETIME_FIELD_OUT_OF_BOUNDS', message());
}

function makeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
  zone?: string,
): Long | null {
  const days = checkedDate(year, month, day);
  if (days === null || hour < 0 || hour > 23 || minute < 0 || minute > 59 || !(second >= 0 && second <= 60))
    return null;
  const local = microsFromSeconds(days * 86_400 + hour * 3600 + minute * 60, Math.round(second * 1e6));
  return local === null || zone === undefined ? local : toUtc(local, zone);
}

function failMakeTimestamp(parts: Parameters<typeof makeTimestamp>): never {
  const code = parts[5] > 60 && parts[5] < 61 ? 'INVALID_FRACTION_OF_SECOND' : 'DATETIME_FIELD_OUT_OF_BOUNDS';
  return fail(code, `There is no time with the parts ${parts.join(', ')}. ${orUse('try_make_timestamp')}`);
}

const timestampParts = takes([INT, INT, INT, INT, INT, DOUBLE, STRING], TIMESTAMP, 6);

function clock(name: string, summary: string, returns: DataType, kernel: Kernel, aliases: string[]): ScalarFunction {
  return scalar(`${name}()`, summary, takes([TIMESTAMP], returns, 0), kernel, { aliases, varies: 'by-query' });
}

export const conversions: readonly ScalarFunction[] = [
  scalar(
    'date_format(timestamp, pattern)',
    "Text by a pattern such as `'EEE, d MMM yyyy HH:mm'`.",
    takes([TIMESTAMP, STRING], STRING),
    dateFormat,
  ),
  scalar(
    'to_char(timestamp, pattern)',
    'The same as `date_format`.',
    (args, name) => {
      if (/date|timestamp|null/.test(args[0]?.type.kind ?? 'null'))
        return takes([TIMESTAMP, STRING], STRING)(args, name);
      throw unsupported('`to_char` of anything but a date or a timestamp', 'Use `format_number` or `format_string`.');
    },
    dateFormat,
    { aliases: ['to_varchar'], display: (args) => `date_format(${args.join(', ')})` },
  ),
  conversion('to_date', 'A date from text, by a pattern or as a cast reads it.', DATE, 'fail'),
  conversion('try_to_date', 'As `to_date`, but null for text that does not fit.', DATE, 'null'),
  {
    ...conversion('to_timestamp', 'A timestamp from text, by a pattern or as a cast reads it.', TIMESTAMP, 'fail'),
    aliases: ['to_timestamp_ltz', 'to_timestamp_ntz'],
  },
  conversion('try_to_timestamp', 'As `to_timestamp`, but null for text that does not fit.', TIMESTAMP, 'null'),
  scalar('make_date(year, month, day)', 'A date from its parts.', takes([INT, INT, INT], DATE), total(makeDate)),
  scalar(
    'make_timestamp(year, month, day, hour, minute, second[, zone])',
    'A timestamp from its parts.',
    timestampParts,
    total((...parts: Parameters<typeof makeTimestamp>) => makeTimestamp(...parts) ?? failMakeTimestamp(parts)),
    { aliases: ['make_timestamp_ltz', 'make_timestamp_ntz'] },
  ),
  scalar(
    'try_make_timestamp(year, month, day, hour, minute, second[, zone])',
    'As `make_timestamp`, but null for parts that make no time.',
    timestampParts,
    plain(makeTimestamp),
  ),
  scalar(
    'from_unixtime(seconds[, pattern])',
    'Seconds since 1970, as text.',
    takes([LONG, STRING], STRING, 1),
    writing(fromSeconds),
    withDefaults('from_unixtime', undefined, DEFAULT_PATTERN),
  ),
  scalar(
    'unix_timestamp([time, pattern])',
    `The seconds since 1970 of a time, by default now. Text is read as \`${DEFAULT_PATTERN}\`, or by the pattern.`,
    (args, name) => (args.length === 0 ? { parameters: [], returns: LONG } : toSeconds(args, name)),
    secondsOrNow,
    { ...withDefaults('unix_timestamp', 'current_timestamp()', DEFAULT_PATTERN), varies: 'by-query' },
  ),
  scalar(
    'to_unix_timestamp(time[, pattern])',
    'The same as `unix_timestamp`.',
    ...overloaded(toSeconds),
    withDefaults('to_unix_timestamp', undefined, DEFAULT_PATTERN),
  ),
  scalar('unix_date(date)', 'The days since 1970.', takes([DATE], INT), unchanged),
  scalar(
    'unix_seconds(timestamp)',
    'The seconds since 1970.',
    takes([TIMESTAMP], LONG),
    total((micros: Long) => floorDivide(micros, 1e6)),
  ),
  scalar(
    'unix_millis(timestamp)',
    'The milliseconds since 1970.',
    takes([TIMESTAMP], LONG),
    total((micros: Long) => floorDivide(micros, 1000)),
  ),
  scalar('unix_micros(timestamp)', 'The microseconds since 1970.', takes([TIMESTAMP], LONG), unchanged),
  scalar('date_from_unix_date(days)', 'A date from days since 1970.', takes([INT], DATE), unchanged),
  scalar('timestamp_seconds(seconds)', 'A timestamp from seconds since 1970.', ...overloaded(timestampSeconds)),
  scalar(
    'timestamp_millis(milliseconds)',
    'A timestamp from milliseconds since 1970.',
    takes([LONG], TIMESTAMP),
    total((millis: Long) => checkTimestamp(multiplyLongs(millis, 1000))),
  ),
  scalar(
    'timestamp_micros(microseconds)',
    'A timestamp from microseconds since 1970.',
    takes([LONG], TIMESTAMP),
    unchanged,
  ),
  clock('current_date', 'The date, in UTC, on which the query started.', DATE, total(daysFromMicros), ['curdate']),
  clock('current_timestamp', 'The time at which the query started.', TIMESTAMP, unchanged, ['now', 'localtimestamp']),
  scalar(
    'current_timezone()',
    "Always `'UTC'`.",
    takes([], STRING),
    total(() => 'UTC'),
  ),
];
