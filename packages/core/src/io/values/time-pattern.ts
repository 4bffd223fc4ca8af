import { daysFromCivil, isCivilDate, microsFromDays } from '../../columnar/calendar.js';
import type { Long } from '../../columnar/long.js';
import { invalidArgument } from '../../errors/arguments.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MAX_TEXT_BYTES = 200;

/** The text that a run of one of Spark's pattern letters matches. */
function sourceOf(letter: string, count: number): string | undefined {
  if (letter === 'y' || letter === 'u') return count === 2 ? '\\d{2}' : '\\d{4}';
  if ('ML'.includes(letter) && count > 2)
    return MONTHS.map((month) => (count === 3 ? month.slice(0, 3) : month)).join('|');
  if ('MLdHhms'.includes(letter) && count <= 2) return `\\d{${count},2}`;
  if (letter === 'S') return `\\d{1,${count}}`;
  if (letter === 'a') return 'am|pm';
  if (letter === 'E') return '[a-z]{3,9}';
  return 'XxZ'.includes(letter) ? 'z|[+-]\\d{2}(?::?\\d{2})?' : undefined;
}

/** Reads dates or timestamps by a pattern such as `dd/MM/yyyy HH:mm`. Its fields describe the last value. */
export class TimePattern {
  days = 0;
  micros: Long = 0;
  readonly #expression: RegExp;
  readonly #letters: string[] = [];

  /** `option` names the pattern in an error. */
  constructor(pattern: string, option: string) {
    const refuse = () =>
      invalidArgument(option, "a pattern in Spark's letters, such as 'dd/MM/yyyy HH:mm:ss'", pattern);
    const source = pattern.replace(/'([^']*)'|([a-zA-Z])\2*|./gs, (token, quoted?: string, letter?: string) => {
      if (token === '[' || token === ']') return token === '[' ? '(?:' : ')?';
      if (letter === undefined) return (quoted === '' ? "'" : (quoted ?? token)).replace(/[^\w\s]/g, '\\$&');
      const matched = sourceOf(letter, token.length);
      if (matched === undefined) throw refuse();
      this.#letters.push(letter.replace('u', 'y').replace('L', 'M').replace(/[xZ]/, 'X'));
      return `(${matched})`;
    });
    if (!this.#letters.includes('y')) throw refuse();
    try {
      this.#expression = new RegExp(`^${source}$`, 'i');
    } catch {
      throw refuse();
    }
  }

  parse(bytes: Buffer, start: number, end: number): boolean {
    const match = end - start <= MAX_TEXT_BYTES && this.#expression.exec(bytes.toString('utf8', start, end));
    if (!match) return false;
    const part = (letter: string): string | undefined => match[this.#letters.indexOf(letter) + 1 || -1]?.toLowerCase();
    const year = Number(part('y')) + (part('y')?.length === 2 ? 2000 : 0);
    const monthText = part('M') ?? '1';
    const month = Number(monthText) || MONTHS.findIndex((name) => name.startsWith(monthText)) + 1;
    const [day, clockHour, minute, second] = [part('d') ?? 1, part('h') ?? 12, part('m') ?? 0, part('s') ?? 0].map(
      Number,
    );
    const hour = Number(part('H') ?? (clockHour % 12) + (part('a') === 'pm' ? 12 : 0));
    if (!isCivilDate(year, month, day) || Number.isNaN(year)) return false;
    if (hour > 23 || clockHour < 1 || clockHour > 12 || minute > 59 || second > 59) return false;
    const [, sign, zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(part('X') ?? '') ?? [];
    const offset = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
    const fraction = Number((part('S') ?? '').padEnd(6, '0').slice(0, 6));
    this.days = daysFromCivil(year, month, day);
    this.micros = microsFromDays(this.days, ((hour * 60 + minute - offset) * 60 + second) * 1e6 + fraction);
    return true;
  }
}
