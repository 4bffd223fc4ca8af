import { fail, quoted } from '../failures.js';

/** Times are in seconds since 1970, and offsets in seconds east of Greenwich. */
export interface TimeZone {
  offsetAt(instant: number): number;
  /** For a time on the zone's clocks. One that they skip or repeat takes the offset from before the change. */
  offsetOfLocal(local: number): number;
}

const DAY = 86_400;
/** No zone changes its offset twice within this time. */
const SPAN = 4 * DAY;
const MAX_DATE_SECONDS = 8.6e12;
const MAX_CACHED = 100_000;
const OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;
/** Java reads these as fixed offsets. */
const FIXED_HOURS: Readonly<Record<string, number>> = { Z: 0, UT: 0, UTC: 0, GMT: 0, EST: -5, MST: -7, HST: -10 };

export const UTC = fixedZone(0);

const zones = new Map<string, TimeZone | undefined>();

/** By a region such as `Europe/Paris`, or an offset such as `+02:00` or `UTC-5`. */
export function findTimeZone(id: string): TimeZone | undefined {
  const known = zones.get(id);
  if (known !== undefined || zones.has(id)) return known;
  if (zones.size >= MAX_CACHED) zones.clear();
  const zone = createZone(id);
  zones.set(id, zone);
  return zone;
}

export function timeZone(id: string): TimeZone {
  return (
    findTimeZone(id) ??
    fail('INVALID_TIMEZONE', `${quoted(id)} is not a time zone. Name one like 'Europe/Paris' or '+02:00'.`)
  );
}

function createZone(id: string): TimeZone | undefined {
  if (Object.hasOwn(FIXED_HOURS, id)) return fixedZone(FIXED_HOURS[id] * 3600);
  const offset = parseOffset(id);
  if (offset !== undefined) return Math.abs(offset) <= 18 * 3600 ? fixedZone(offset) : undefined;
  if (!/^[A-Z][\w/+-]+$/.test(id)) return undefined;
  try {
    return new RegionZone(new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset' }));
  } catch {
    return undefined;
  }
}

function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (match === null) return undefined;
  const [hours, minutes, seconds] = [2, 3, 4].map((group) => Number(match[group] ?? match[group + 3] ?? 0));
  if (minutes > 59 || seconds > 59) return undefined;
  return (match[1] === '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds) + 0;
}

function fixedZone(offset: number): TimeZone {
  return { offsetAt: () => offset, offsetOfLocal: () => offset };
}

interface Span {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/** Asking Intl takes microseconds, so each span of time is asked about once. */
class RegionZone implements TimeZone {
  readonly #format: Intl.DateTimeFormat;
  readonly #spans = new Map<number, Span>();

  constructor(format: Intl.DateTimeFormat) {
    this.#format = format;
  }

  offsetAt(instant: number): number {
    const index = Math.floor(instant / SPAN);
    const { before, change, after } = this.#spans.get(index) ?? this.#survey(index);
    return instant < change ? before : after;
  }

  offsetOfLocal(local: number): number {
    const before = this.offsetAt(local - DAY);
    if (this.offsetAt(local - before) === before) return before;
    const after = this.offsetAt(local + DAY);
    return this.offsetAt(local - after) === after ? after : before;
  }

  #survey(index: number): Span {
    let [low, high] = [index * SPAN, (index + 1) * SPAN];
    const [before, after] = [this.#ask(low), this.#ask(high)];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.#ask(middle) === before) low = middle;
      else high = middle;
    }
    if (this.#spans.size >= MAX_CACHED) this.#spans.clear();
    const span = { before, change: high, after };
    this.#spans.set(index, span);
    return span;
  }

  #ask(instant: number): number {
    const text = this.#format.format(Math.max(-MAX_DATE_SECONDS, Math.min(instant, MAX_DATE_SECONDS)) * 1000);
    return parseOffset(text.slice(text.indexOf('GMT'))) ?? 0;
  }
}
