// Spark counts code points, where JavaScript counts UTF-16 units. The two differ only in text that has a surrogate
// pair, and V8 answers this test at once for text that it holds as one byte to a character.

const HIGH_SURROGATE = /[\ud800-\udbff]/;

export function hasSurrogates(text: string): boolean {
  return HIGH_SURROGATE.test(text);
}

export function countCharacters(text: string): number {
  if (!hasSurrogates(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at)) count++;
  return count;
}

/** The number of UTF-16 units in the first `count` characters, or in the whole text if it has fewer. */
export function unitsIn(text: string, count: number): number {
  if (!hasSurrogates(text)) return Math.max(0, Math.min(count, text.length));
  let at = 0;
  for (let seen = 0; seen < count && at < text.length; seen++) at += widthAt(text, at);
  return at;
}

/** Characters from `start` up to `end`, counted from 0. Neither counts from the end. */
export function sliceCharacters(text: string, start: number, end: number): string {
  if (!hasSurrogates(text)) return text.slice(Math.max(start, 0), Math.max(end, 0));
  return text.slice(unitsIn(text, start), unitsIn(text, end));
}

export function widthAt(text: string, at: number): number {
  return (text.charCodeAt(at) & 0xfc00) === 0xd800 ? 2 : 1;
}

/** The position, from 1, of the character at an index that `indexOf` gave; 0 for -1. */
export function positionOf(text: string, index: number): number {
  return index < 0 || !hasSurrogates(text) ? index + 1 : countCharacters(text.slice(0, index)) + 1;
}
