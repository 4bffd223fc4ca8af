import { civilFromDays } from '../../columnar/calendar.js';
import type { Long } from '../../columnar/long.js';
import { checkedDate, fractionAsMicros, microsFromSeconds } from '../cast/from-text.js';
import { literalSource } from '../patterns/character-sets.js';
import { MONTH_NAMES } from './calendar-math.js';
import { isField, type PatternField, refuseLetters, tokenizePattern } from './pattern.js';
import { findTimeZone, UTC } from './time-zone.js';

/** What a match holds for each letter. */
type Parts = Partial<Record<string, string>>;

const OFFSETS = ['\\d\\d(?:\\d\\d)?', '\\d{4}', '\\d\\d:\\d\\d', '\\d{4}(?:\\d\\d)?', '\\d\\d:\\d\\d(?::\\d\\d)?'];
/** A zone's name for its summer time stands for the zone itself. */
const ZONE_NAMES: Readonly<Record<string, string>> = {
  ...{ EST: 'America/New_York', EDT: 'America/New_York', CDT: 'CST', PDT: 'PST' },
  ...{ MST: 'America/Denver', MDT: 'America/Denver', CEST: 'CET', BST: 'Europe/London' },
};

/** Reads timestamps by one of Spark's patterns; null for text that does not fit. What is left out is as in 1970-01-01. */
export function compileTimeParser(pattern: string): (text: string) => Long | null {
  const tokens = tokenizePattern(pattern);
  const fields = tokens.filter(isField);
  const sources = tokens.map((token) => {
    if (typeof token === 'string') return token === '[' ? '(?:' : ')?';
    return isField(token) ? `(${sourceOf(token, pattern)})` : Array.from(token.text, literalSource).join('');
  });
  const regex = new RegExp(`^${sources.join('')}$`, 'iu');
  return (text) => {
    const match = regex.exec(text);
    if (match === null) return null;
    const parts: Parts = {};
    for (let at = 0; at < fields.length; at++) {
      const { letter, count } = fields[at];
      const part = match[at + 1];
      if (part !== undefined) parts[letter] = letter === 'y' && count === 2 ? `20${part}` : part;
    }
    return timestampOf(parts);
  };
}

function sourceOf({ letter, count }: PatternField, pattern: string): string {
  if ('EFqQ'.includes(letter))
    refuseLetters(pattern, letter, 'That letter is for writing only: cut its part off the text.');
  if (letter === 'y' && count !== 2) return count < 4 ? `-?\\d{${count},9}` : `-?\\d{${count}}|\\+\\d{${count + 1},9}`;
  if (letter === 'G') return count < 4 ? 'AD|BC' : 'Anno Domini|Before Christ';
  if (letter === 'a') return 'AM|PM';
  if (letter === 'S') return `\\d{1,${count}}`;
  if (letter === 'V' || letter === 'z') return '[a-z][\\w/+:-]*|[+-]\\d\\d:\\d\\d';
  if (letter === 'O' || (letter === 'Z' && count === 4)) return 'GMT(?:[+-]\\d\\d?(?::\\d\\d)?)?';
  if (letter === 'Z') return count < 4 ? `[+-]${OFFSETS[1]}` : `Z|[+-]${OFFSETS[4]}`;
  if (letter === 'X' || letter === 'x') return `${letter === 'X' ? 'Z|' : ''}[+-]${OFFSETS[count - 1]}`;
  if (letter === 'D') return `\\d{${count},3}`;
  if (count > 2) return MONTH_NAMES.map((name) => (count === 3 ? name.slice(0, 3) : name)).join('|');
  return `\\d{${count},2}`;
}

function timestampOf(parts: Parts): Long | null {
  const [days, hour] = [daysOf(parts), hourOf(parts)];
  const [minute, second] = [Number(parts.m ?? 0), Number(parts.s ?? 0)];
  const id =
    parts.V ??
    (parts.z && (ZONE_NAMES[parts.z] ?? parts.z)) ??
    (parts.X ?? parts.x ?? parts.Z ?? parts.O)?.toUpperCase();
  const zone = typeof id === 'string' ? findTimeZone(id) : UTC;
  if (days === null || hour === null || minute > 59 || second > 59 || zone === undefined) return null;
  const local = days * 86_400 + hour * 3600 + minute * 60 + second;
  return microsFromSeconds(local - zone.offsetOfLocal(local), parts.S === undefined ? 0 : fractionAsMicros(parts.S));
}

function daysOf({ G: era, y = '1970', M, L, d, D: dayOfYear }: Parts): number | null {
  const year = era !== undefined && /^b/i.test(era) ? 1 - Number(y) : Number(y);
  const monthText = M ?? L;
  const month = monthText === undefined ? undefined : monthNumber(monthText);
  if (dayOfYear === undefined) return checkedDate(year, month ?? 1, Number(d ?? 1));
  const days = (checkedDate(year, 1, 1) ?? NaN) + Number(dayOfYear) - 1;
  const date = civilFromDays(days);
  return date.year === year && date.month === (month ?? date.month) && date.day === Number(d ?? date.day) ? days : null;
}

function monthNumber(text: string): number {
  if (text.length <= 2) return Number(text);
  return MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1;
}

function hourOf({ H, k, h, K, a }: Parts): number | null {
  const within = (text: string, least: number, size: number): number | null =>
    Number(text) >= least && Number(text) < least + size ? Number(text) % size : null;
  const noon = a?.toUpperCase() === 'PM' ? 12 : 0;
  if (H !== undefined || k !== undefined) {
    const hour = H === undefined ? within(k as string, 1, 24) : within(H, 0, 24);
    return hour === null || (a !== undefined && hour >= 12 !== noon > 0) ? null : hour;
  }
  const hour = h === undefined ? within(K ?? '0', 0, 12) : within(h, 1, 12);
  return hour === null ? null : hour + noon;
}
