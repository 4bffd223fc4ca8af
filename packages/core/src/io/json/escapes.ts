import { BACKSLASH, isDigit, ZERO } from '../values/ascii.js';

const LETTER_U = 0x75;

/** By the byte after a backslash, the byte that the two stand for. */
const SHORT_ESCAPES = new Uint8Array(256);
for (const letter of '"\\/bfnrt') SHORT_ESCAPES[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

/** The length of the escape at `at`; or, negated, how far on its first wrong byte is. Half a surrogate pair is wrong. */
export function escapeLength(bytes: Buffer, at: number): number {
  if (bytes[at + 1] !== LETTER_U) return SHORT_ESCAPES[bytes[at + 1]] ? 2 : -1;
  const unit = codeUnit(bytes, at);
  if (unit < 0) return unit;
  if (unit < 0xd800 || unit > 0xdfff) return 6;
  if (unit >= 0xdc00) return -2;
  if (bytes[at + 6] !== BACKSLASH) return -6;
  if (bytes[at + 7] !== LETTER_U) return -7;
  const low = codeUnit(bytes, at + 6);
  return low < 0 ? low - 6 : (low & 0xfc00) === 0xdc00 ? 12 : -8;
}

/** Decodes a string's valid escapes in place, and gives its new end. */
export function unescapeInPlace(bytes: Buffer, start: number, end: number): number {
  let to = start;
  for (let at = start; at < end; ) {
    if (bytes[at] !== BACKSLASH) {
      bytes[to++] = bytes[at++];
      continue;
    }
    const length = escapeLength(bytes, at);
    if (length === 2) bytes[to++] = SHORT_ESCAPES[bytes[at + 1]];
    else {
      const first = String.fromCharCode(codeUnit(bytes, at));
      to += bytes.write(length === 6 ? first : first + String.fromCharCode(codeUnit(bytes, at + 6)), to);
    }
    at += length;
  }
  return to;
}

/** The text of a string with valid escapes, in bytes of its own. */
export function unescaped(bytes: Buffer, start: number, end: number): Buffer {
  const copy = Buffer.from(bytes.subarray(start, end));
  return copy.subarray(0, unescapeInPlace(copy, 0, copy.length));
}

/** The value of the `\uXXXX` at `at`; or, negated, how far on its first wrong byte is. */
function codeUnit(bytes: Buffer, at: number): number {
  let unit = 0;
  for (let offset = 2; offset < 6; offset++) {
    const byte = bytes[at + offset];
    const letter = (byte | 0x20) - 0x61;
    if (!isDigit(byte) && !(letter >= 0 && letter < 6)) return -offset;
    unit = 16 * unit + (isDigit(byte) ? byte - ZERO : letter + 10);
  }
  return unit;
}
