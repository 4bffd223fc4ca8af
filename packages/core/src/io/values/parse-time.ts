import { daysFromCivil, isCivilDate, microsFromDays } from '../../columnar/calendar.js';
import type { Long } from '../../columnar/long.js';
import { COLON, COMMA, DOT, isDigit, isWord, MINUS, PLUS, SLASH, SPACE, ZERO } from './ascii.js';

/** How to take a date that ends in its year. One that starts with its year is read under every order. */
export type DateOrder = 'yearFirst' | 'dayFirst' | 'monthFirst';

const LETTER_T = 0x54;
/** The years that a timestamp reaches, in 64 bits of microseconds. */
const MAX_YEAR = 290_000;

/** Reads dates, each with or without a time and a zone. One parser serves many values, and describes the last. */
export class TimeParser {
  days = 0;
  hasTime = false;
  startsWithYear = false;
  /** From midnight UTC of `days`. A zone may take it outside that day. */
  #microsOfDay = 0.5;
  #bytes: Uint8Array = Buffer.alloc(0);
  #at = 0;
  #end = 0;

  /** Whether `bytes[start … end)` is a date or a timestamp. */
  parse(bytes: Uint8Array, start: number, end: number, order: DateOrder): boolean {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
    if (!this.#date(order)) return false;
    this.#microsOfDay = 0;
    this.hasTime = this.#at < end;
    return !this.hasTime || ((this.#accept(LETTER_T) || this.#accept(SPACE)) && this.#time() && this.#zone());
  }

  get micros(): Long {
    return microsFromDays(this.days, this.#microsOfDay);
  }

  #date(order: DateOrder): boolean {
    const sign = this.#sign();
    const start = this.#at;
    const first = this.#number(sign === 0 ? 1 : 4, sign === 0 ? 4 : 6);
    const size = this.#at - start;
    const mark = this.#bytes[this.#at];
    if (first < 0 || size === 3 || !(this.#accept(MINUS) || this.#accept(SLASH) || this.#accept(DOT))) return false;
    const second = this.#number(1, 2);
    if (!this.#accept(mark)) return false;
    this.startsWithYear = size >= 4;
    if (this.startsWithYear) return this.#setDate(sign < 0 ? -first : first, second, this.#number(1, 2));
    const year = this.#number(4, 4);
    if (year < 0 || order === 'yearFirst') return false;
    return order === 'dayFirst' ? this.#setDate(year, second, first) : this.#setDate(year, first, second);
  }

  #setDate(year: number, month: number, day: number): boolean {
    if (!isCivilDate(year, month, day) || Math.abs(year) > MAX_YEAR) return false;
    this.days = daysFromCivil(year, month, day);
    return true;
  }

  #time(): boolean {
    let hour = this.#number(1, 2);
    const minute = this.#accept(COLON) ? this.#number(2, 2) : -1;
    const second = this.#accept(COLON) ? this.#number(2, 2) : 0;
    let micros = 0;
    if (this.#accept(DOT) || this.#accept(COMMA)) {
      const start = this.#at;
      micros = this.#number(1, 6);
      for (let size = this.#at - start; size < 6; size++) micros *= 10;
      this.#number(0, 3);
    }
    this.#accept(SPACE);
    const isAfternoon = this.#acceptWord('pm');
    if (isAfternoon || this.#acceptWord('am')) {
      if (hour < 1 || hour > 12) return false;
      hour = (hour % 12) + (isAfternoon ? 12 : 0);
      this.#accept(SPACE);
    }
    this.#microsOfDay = ((hour * 60 + minute) * 60 + second) * 1e6 + micros;
    return (hour | minute | second | micros) >= 0 && hour < 24 && minute < 60 && second < 60;
  }

  #zone(): boolean {
    if (this.#at === this.#end) return true;
    if (this.#acceptWord('z')) return this.#at === this.#end;
    if ((this.#acceptWord('utc') || this.#acceptWord('gmt')) && this.#at === this.#end) return true;
    const sign = this.#sign();
    const hours = this.#number(1, 2);
    const minutes = this.#accept(COLON) || this.#at < this.#end ? this.#number(2, 2) : 0;
    this.#microsOfDay -= sign * (hours * 60 + minutes) * 60e6;
    return sign !== 0 && (hours | minutes) >= 0 && hours <= 18 && minutes < 60 && this.#at === this.#end;
  }

  #sign(): number {
    return this.#accept(MINUS) ? -1 : this.#accept(PLUS) ? 1 : 0;
  }

  /** Takes up to `most` digits. Gives -1 if there are fewer than `least`. */
  #number(least: number, most: number): number {
    const bytes = this.#bytes;
    const start = this.#at;
    const end = Math.min(this.#end, start + most);
    let value = 0;
    let at = start;
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
    this.#at = at;
    return at - start < least ? -1 : value;
  }

  #accept(byte: number): boolean {
    if (this.#at >= this.#end || this.#bytes[this.#at] !== byte) return false;
    this.#at++;
    return true;
  }

  #acceptWord(word: string): boolean {
    const end = this.#at + word.length;
    if (end > this.#end || !isWord(this.#bytes, this.#at, end, word)) return false;
    this.#at = end;
    return true;
  }
}
