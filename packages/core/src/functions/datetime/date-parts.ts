import { civilFromDays } from '../../columnar/calendar.js';

// A column's dates repeat, so each from 1900 to 2079 is worked out once, and kept as year · 512 + month · 32 + day.

const FIRST_KEPT_DAY = -25_567;
const KEPT_DAYS = 65_536;

let kept: Int32Array | undefined;

function pack(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return year * 512 + month * 32 + day;
}

function packed(days: number): number {
  const at = days - FIRST_KEPT_DAY;
  if (at < 0 || at >= KEPT_DAYS) return pack(days);
  kept ??= new Int32Array(KEPT_DAYS);
  if (kept[at] === 0) kept[at] = pack(days);
  return kept[at];
}

export function yearOf(days: number): number {
  return Math.floor(packed(days) / 512);
}

export function monthOf(days: number): number {
  return (packed(days) >> 5) & 15;
}

export function dayOf(days: number): number {
  return packed(days) & 31;
}
