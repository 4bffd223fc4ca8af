// Readers, as in numbers.ts, of `2024-02-29` and `2024-02-29T10:11:12.5Z`. The calendar is src/columnar/calendar.ts's.
import { byteAt } from '../words';
import { fewDigits, leadingDigits, MINUS, powerOfTen, ZERO } from './numbers';

const SPACE = 0x20;
const DOT = 0x2e;
const COLON = 0x3a;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;
const DAYS_PER_400_YEARS = 146_097;
const DAYS_FROM_MARCH_0000_TO_1970 = 719_468;
/** Above every limit of a month, a day or a time. */
const NO_NUMBER: u32 = 100;

function twoDigits(at: usize): u32 {
  const tens = <u32>byteAt(at) - ZERO;
  const ones = <u32>byteAt(at + 1) - ZERO;
  return tens < 10 && ones < 10 ? 10 * tens + ones : NO_NUMBER;
}

function daysInMonth(year: u32, month: u32): u32 {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function readDate(at: usize, target: usize): usize {
  if (inline.always(leadingDigits(at)) !== 4 || byteAt(at + 4) !== MINUS || byteAt(at + 7) !== MINUS) return 0;
  const year = <u32>inline.always(fewDigits(at, 4));
  const month = inline.always(twoDigits(at + 5));
  const day = inline.always(twoDigits(at + 8));
  if (month - 1 >= 12 || (day - 1 >= 28 && day - 1 >= daysInMonth(year, month))) return 0;
  // 400 years later, so that the first months of year 0 need no sign.
  const marchYear = year + 400 - <u32>(month <= 2);
  const yearStart = 365 * marchYear + marchYear / 4 - marchYear / 100 + marchYear / 400;
  const dayOfYear = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
  store<u32>(target, yearStart + dayOfYear - DAYS_PER_400_YEARS - DAYS_FROM_MARCH_0000_TO_1970);
  return at + 10;
}

export function readTimestamp(start: usize, target: usize): usize {
  let at = readDate(start, target);
  if (at === 0 || (byteAt(at) !== LETTER_T && byteAt(at) !== SPACE)) return 0;
  const hour = inline.always(twoDigits(at + 1));
  const minute = inline.always(twoDigits(at + 4));
  const second = inline.always(twoDigits(at + 7));
  if (byteAt(at + 3) !== COLON || byteAt(at + 6) !== COLON || hour >= 24 || minute >= 60 || second >= 60) return 0;
  let micros = (<i64>load<i32>(target) * 86_400 + <i64>((hour * 60 + minute) * 60 + second)) * 1_000_000;
  at += 9;
  if (byteAt(at) === DOT) {
    const places = inline.always(leadingDigits(++at));
    if (places - 1 >= 6) return 0;
    micros += inline.always(fewDigits(at, places)) * powerOfTen(6 - places);
    at += places;
  }
  store<i64>(target, micros);
  return byteAt(at) === LETTER_Z ? at + 1 : at;
}
