export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** Whether `word` stands in `bytes` at `at`. */
export function hasBytesAt(bytes: Uint8Array, at: number, word: Uint8Array): boolean {
  for (let offset = 0; offset < word.length; offset++) if (bytes[at + offset] !== word[offset]) return false;
  return true;
}

/** Whether `bytes[start … end)` is `word` in any letter case. `word` is ASCII, in lower case. */
export function isWord(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if ((byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte) !== word.charCodeAt(at - start)) return false;
  }
  return true;
}

/** The start of the line after that of `at`. There must be a line end to find. */
export function nextLine(bytes: Uint8Array, at: number): number {
  let end = at;
  while (!isLineEnd(bytes[end])) end++;
  return bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
}

/** `bytes[start … end)` without the line end that it closes with. */
export function withoutLineEnd(bytes: Buffer, start: number, end: number): Buffer {
  let last = end;
  while (last > start && isLineEnd(bytes[last - 1])) last--;
  return bytes.subarray(start, last);
}
