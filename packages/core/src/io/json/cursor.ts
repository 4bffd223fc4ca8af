import { MAX_NESTING } from '../../errors/limits.js';
import {
  BACKSLASH,
  COLON,
  COMMA,
  CR,
  DOT,
  isDigit,
  LF,
  MINUS,
  PLUS,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from '../values/ascii.js';
import { EXACT_DIGITS, POWERS_OF_TEN } from '../values/parse-number.js';
import { escapeLength } from './escapes.js';

export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** `word` is NaN or an infinity, which Python and Spark write without quotes. */
export type Scalar = 'null' | 'true' | 'false' | 'number' | 'word' | 'string';

/** Thrown with the cursor at the first byte that is wrong. It is no `Error`, whose stack would cost more than a row. */
export class Unexpected {
  readonly expected: string;

  constructor(expected: string) {
    this.expected = expected;
  }
}

export const TOO_DEEP = new Unexpected('less nesting');

/** The grammar of JSON. The bytes must end in a control character, which stops every scan. */
export class Cursor {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  /** The line ends passed so far. */
  lines = 0;
  /** The last scalar or key, without its quotes. */
  start = 0;
  end = 0;
  hasEscapes = false;
  /** The value of the last number, or NaN if it is too long or has an exponent. */
  shortNumber = Number.NaN;
  isWhole = false;
  /** Whether a line end is white space, as it is except in JSON Lines. */
  readonly #spansLines: boolean;

  constructor(spansLines: boolean) {
    this.#spansLines = spansLines;
  }

  /** Moves to the next byte that is not white space, and gives it. */
  peek(): number {
    const { bytes } = this;
    for (; ; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE) return byte;
      if (byte === SPACE || byte === TAB) continue;
      if (!this.#spansLines || (byte !== LF && byte !== CR)) return byte;
      if (byte === LF) this.lines++;
    }
  }

  /** Steps into the array or object at the cursor. Gives false, having stepped out again, if it is empty. */
  enter(close: number, depth: number): boolean {
    if (depth >= MAX_NESTING) throw TOO_DEEP;
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** After a member or an element: whether another follows. */
  more(close: number): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== close) throw new Unexpected(close === CLOSE_ARRAY ? "',' or ']'" : "',' or '}'");
    this.at++;
    return byte === COMMA;
  }

  /** Reads a key and its colon. */
  key(): void {
    if (this.peek() !== QUOTE) throw new Unexpected('a key in double quotes');
    this.#string();
    if (this.peek() !== COLON) throw new Unexpected("':'");
    this.at++;
  }

  /** Reads the scalar that starts with `first`, the byte at the cursor. */
  scalar(first: number): Scalar {
    if (first === QUOTE) return this.#string();
    this.start = this.at;
    this.hasEscapes = false;
    if (first === MINUS) this.at++;
    const byte = this.bytes[this.at];
    if (isDigit(byte)) return this.#number();
    if (byte === 0x49) return this.#literal('Infinity', 'word');
    if (first === 0x6e) return this.#literal('null', 'null');
    if (first === 0x74) return this.#literal('true', 'true');
    if (first === 0x66) return this.#literal('false', 'false');
    if (first === 0x4e) return this.#literal('NaN', 'word');
    throw new Unexpected('a value');
  }

  /** Checks and passes any value. `depth` counts the arrays and objects around it. */
  skip(depth: number): void {
    const first = this.peek();
    if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) {
      this.scalar(first);
      return;
    }
    const close = first === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
    if (!this.enter(close, depth)) return;
    do {
      if (first === OPEN_OBJECT) this.key();
      this.skip(depth + 1);
    } while (this.more(close));
  }

  #string(): 'string' {
    const { bytes } = this;
    let at = this.at + 1;
    this.start = at;
    this.hasEscapes = false;
    for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[at]) {
      if (byte !== BACKSLASH && byte >= SPACE) {
        at++;
        continue;
      }
      const length = byte === BACKSLASH ? escapeLength(bytes, at) : 0;
      if (length <= 0) {
        this.at = at - length;
        throw new Unexpected(byte === BACKSLASH ? 'the rest of an escape for a whole character' : 'the closing quote');
      }
      this.hasEscapes = true;
      at += length;
    }
    this.end = at;
    this.at = at + 1;
    return 'string';
  }

  #number(): 'number' {
    const { bytes } = this;
    const from = this.at;
    let value = 0;
    if (bytes[from] === ZERO) this.at++;
    else value = this.#digits(0);
    const wholeEnd = this.at;
    if (bytes[wholeEnd] === DOT) {
      this.at++;
      value = this.#digits(value) / (POWERS_OF_TEN[this.at - wholeEnd - 1] ?? Number.NaN);
    }
    if (this.at - from > EXACT_DIGITS) value = Number.NaN;
    if ((bytes[this.at] | 0x20) === 0x65) {
      this.at += bytes[this.at + 1] === MINUS || bytes[this.at + 1] === PLUS ? 2 : 1;
      value = this.#digits(Number.NaN);
    }
    this.end = this.at;
    this.isWhole = this.at === wholeEnd;
    this.shortNumber = from > this.start ? -value : value;
    return 'number';
  }

  /** Passes at least one digit, and gives `before` with them appended. */
  #digits(before: number): number {
    const { bytes } = this;
    let { at } = this;
    let value = before;
    for (; isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
    if (at === this.at) throw new Unexpected('a digit');
    this.at = at;
    return value;
  }

  #literal(word: string, kind: Scalar): Scalar {
    for (let offset = 0; offset < word.length; offset++, this.at++) {
      if (this.bytes[this.at] !== word.charCodeAt(offset)) throw new Unexpected(word);
    }
    this.end = this.at;
    return kind;
  }
}
