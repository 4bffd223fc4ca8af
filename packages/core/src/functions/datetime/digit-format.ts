import type { Long } from '../../columnar/long.js';
import { secondsOf } from './calendar-math.js';
import { dayOf, monthOf, yearOf } from './date-parts.js';
import { isField, type PatternToken } from './pattern.js';

/** The year is written as two pairs of digits, like the rest. */
const PAIRS: Readonly<Record<string, readonly number[]>> = { y4: [0, 1], M2: [2], d2: [3], H2: [4], m2: [5], s2: [6] };
const MAX_LENGTH = 64;

/**
 * For a pattern such as `yyyy-MM-dd HH:mm:ss`, whose digits have fixed places: filling those in is several times
 * faster than joining pieces of text. Its function gives nothing for a year that four digits cannot hold.
 */
export function compileDigitFormat(
  tokens: readonly PatternToken[],
): ((micros: Long) => string | undefined) | undefined {
  const codes: number[] = [];
  const places: number[] = [];
  const sources: number[] = [];
  for (const token of tokens) {
    if (typeof token === 'string') continue;
    if (!isField(token)) for (const unit of token.text.split('')) codes.push(unit.charCodeAt(0));
    else if (!(token.letter + token.count in PAIRS)) return undefined;
    else {
      for (const source of PAIRS[token.letter + token.count]) {
        places.push(codes.push(0, 0) - 2);
        sources.push(source);
      }
    }
  }
  if (codes.length > MAX_LENGTH) return undefined;
  const pairs = new Uint8Array(7);
  return (micros) => {
    const seconds = secondsOf(micros);
    const days = Math.floor(seconds / 86_400);
    const time = (seconds - days * 86_400) | 0;
    const year = yearOf(days);
    if (year < 0 || year > 9999) return undefined;
    pairs[0] = year / 100;
    pairs[1] = year % 100;
    pairs[2] = monthOf(days);
    pairs[3] = dayOf(days);
    pairs[4] = time / 3600;
    pairs[5] = ((time / 60) | 0) % 60;
    pairs[6] = time % 60;
    for (let at = 0; at < places.length; at++) {
      const pair = pairs[sources[at]];
      codes[places[at]] = 0x30 + ((pair / 10) | 0);
      codes[places[at] + 1] = 0x30 + (pair % 10);
    }
    return String.fromCharCode(...codes);
  };
}
