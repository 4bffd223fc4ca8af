import type { ColumnLike } from '../column.js';
import {
  afterFirst,
  afterSecond,
  type Input,
  type Numeric,
  nullary,
  onAll,
  onFirst,
  type Text,
  unary,
  variadic,
} from './handles.js';

export const year = unary<'int'>('year');
export const quarter = unary<'int'>('quarter');
export const month = unary<'int'>('month');
export const day = unary<'int'>('day');
export const dayofmonth = unary<'int'>('dayofmonth');
export const dayofyear = unary<'int'>('dayofyear');
export const dayofweek = unary<'int'>('dayofweek');
export const weekday = unary<'int'>('weekday');
export const weekofyear = unary<'int'>('weekofyear');
export const hour = unary<'int'>('hour');
export const minute = unary<'int'>('minute');
export const second = unary<'int'>('second');
export const dayname = unary<'string'>('dayname');
export const monthname = unary<'string'>('monthname');
export const extract = afterFirst<[field: Text, value: Input], 'double'>('extract');
export const datePart = afterFirst<[field: Text, value: Input], 'double'>('date_part');
export const datepart = afterFirst<[field: Text, value: Input], 'double'>('datepart');

export const dateAdd = onAll<[date: Input, days: Numeric], 'date'>('date_add');
export const dateadd = onAll<[date: Input, days: Numeric], 'date'>('dateadd');
export const dateSub = onAll<[date: Input, days: Numeric], 'date'>('date_sub');
export const addMonths = onAll<[date: Input, months: Numeric], 'date'>('add_months');
export const lastDay = unary<'date'>('last_day');
export const nextDay = onFirst<[date: Input, weekday: Text], 'date'>('next_day');
export const datediff = onAll<[end: Input, start: Input], 'int'>('datediff');
export const dateDiff = onAll<[end: Input, start: Input], 'int'>('date_diff');
export const monthsBetween = onAll<[end: Input, start: Input, roundOff?: boolean], 'double'>('months_between');
export const timestampAdd = afterFirst<[unit: string, count: Numeric, timestamp: Input], 'timestamp'>('timestampadd');
export const timestampDiff = afterFirst<[unit: string, start: Input, end: Input], 'long'>('timestampdiff');
export const trunc = onFirst<[date: Input, unit: Text], 'date?'>('trunc');
export const dateTrunc = afterFirst<[unit: Text, timestamp: Input], 'timestamp?'>('date_trunc');
export const fromUtcTimestamp = onFirst<[timestamp: Input, zone: Text], 'timestamp'>('from_utc_timestamp');
export const toUtcTimestamp = onFirst<[timestamp: Input, zone: Text], 'timestamp'>('to_utc_timestamp');
export const convertTimezone = afterSecond<[from: Text, to: Text, timestamp: Input], 'timestamp'>('convert_timezone');

export const dateFormat = onFirst<[timestamp: Input, pattern: Text], 'string'>('date_format');
export const toChar = onAll<[timestamp: Input, pattern: ColumnLike], 'string'>('to_char');
export const toVarchar = onAll<[timestamp: Input, pattern: ColumnLike], 'string'>('to_varchar');
export const toDate = onFirst<[text: Input, pattern?: Text], 'date'>('to_date');
export const tryToDate = onFirst<[text: Input, pattern?: Text], 'date?'>('try_to_date');
export const toTimestamp = onFirst<[text: Input, pattern?: Text], 'timestamp'>('to_timestamp');
export const tryToTimestamp = onAll<[text: Input, pattern?: ColumnLike], 'timestamp?'>('try_to_timestamp');
export const makeDate = onAll<[year: Numeric, month: Numeric, day: Numeric], 'date'>('make_date');

type Moment = [year: Numeric, month: Numeric, day: Numeric, hour: Numeric, minute: Numeric, second: Numeric];

export const makeTimestamp = onAll<[...Moment, zone?: ColumnLike], 'timestamp'>('make_timestamp');
export const tryMakeTimestamp = onAll<[...Moment, zone?: ColumnLike], 'timestamp?'>('try_make_timestamp');
export const fromUnixtime = onFirst<[seconds: Numeric, pattern?: Text], 'string'>('from_unixtime');
export const unixTimestamp = onFirst<[time?: Input, pattern?: Text], 'long'>('unix_timestamp');
export const toUnixTimestamp = onAll<[time: Input, pattern?: ColumnLike], 'long'>('to_unix_timestamp');
export const timeBucket = onAll<[size: ColumnLike, time: Input, origin?: Input], 'timestamp'>('time_bucket');
export const window = onFirst<[time: Input, length: string, slide?: string, offset?: string], 'unknown'>('window');
export const unixDate = unary<'int'>('unix_date');
export const unixSeconds = unary<'long'>('unix_seconds');
export const unixMillis = unary<'long'>('unix_millis');
export const unixMicros = unary<'long'>('unix_micros');
export const dateFromUnixDate = unary<'date'>('date_from_unix_date');
export const timestampSeconds = unary<'timestamp'>('timestamp_seconds');
export const timestampMillis = unary<'timestamp'>('timestamp_millis');
export const timestampMicros = unary<'timestamp'>('timestamp_micros');

export const currentDate = nullary<'date'>('current_date');
export const curdate = nullary<'date'>('curdate');
export const currentTimestamp = nullary<'timestamp'>('current_timestamp');
export const now = nullary<'timestamp'>('now');
export const localtimestamp = nullary<'timestamp'>('localtimestamp');
export const currentTimezone = nullary<'string'>('current_timezone');
export const makeInterval = variadic<'unknown'>('make_interval');
export const makeDtInterval = variadic<'unknown'>('make_dt_interval');
export const makeYmInterval = variadic<'unknown'>('make_ym_interval');
