import { MAX_COLUMNS } from '../../errors/limits.js';
import { CR, hasBytesAt, isBlank, isLineEnd, LF, nextLine, SPACE } from '../values/ascii.js';
import type { Dialect } from './dialect.js';

export const BARE = 0;
export const QUOTED = 1;
/** Quoted, with a doubled or escaped quote inside. */
export const ESCAPED = 2;
export type Quoting = typeof BARE | typeof QUOTED | typeof ESCAPED;

/** The bytes at hand end before the field does. */
export const INCOMPLETE = -1;
const NEVER_CLOSED = -2;
const NONE = -1;

export interface Lines {
  readonly bytes: Buffer;
  /** Just after a line end. */
  readonly linesEnd: number;
  /** Whether the file ends there. */
  readonly isLast: boolean;
}

/**
 * The grammar of CSV, for every dialect and every fault. It is RFC 4180, where LF, CRLF and CR all end a line, and a
 * field in which text follows the closing quote on the same line (`"Show" Cats`) is taken as it stands.
 */
export class Tokenizer {
  // The last field.
  start = 0;
  end = 0;
  quoting: Quoting = BARE;
  endsRecord = false;
  /** The line ends inside it. */
  breaks = 0;

  // The last record.
  count = 0;
  /** The start, end and quoting of each field. */
  readonly fields: number[] = [];
  lines = 0;
  /** Nothing in it but separators and spaces. */
  isEmpty = false;
  isComment = false;
  /** A quote opens after its `count` fields and is never closed. The record is taken to end with that line. */
  isUnclosed = false;

  /** How many fields so far had text after their closing quote. */
  strayQuotes = 0;

  readonly #sep: Buffer;
  readonly #sepByte: number;
  /** By byte: whether it occurs in the separator. */
  readonly #sepBytes = new Uint8Array(256);
  readonly #quote: number;
  readonly #escape: number;
  readonly #comment: Buffer;
  readonly #isPadded: boolean;

  constructor({ sep, quote, escape: escapeMark, comment, isPadded }: Dialect) {
    this.#sep = Buffer.from(sep);
    this.#sepByte = this.#sep[0] ?? NONE;
    for (const byte of this.#sep) this.#sepBytes[byte] = 1;
    this.#quote = quote === '' ? NONE : quote.charCodeAt(0);
    this.#escape = escapeMark === '' ? NONE : escapeMark.charCodeAt(0);
    this.#comment = Buffer.from(comment);
    this.#isPadded = isPadded;
  }

  /** Gives the start of the next record, or `INCOMPLETE`. */
  record(text: Lines, from: number): number {
    const { bytes } = text;
    const { fields } = this;
    this.count = 0;
    this.lines = 1;
    this.isEmpty = true;
    this.isUnclosed = false;
    this.isComment = this.#comment.length > 0 && hasBytesAt(bytes, from, this.#comment);
    if (this.isComment) return nextLine(bytes, from);
    for (let at = from; ; ) {
      const next = this.field(text, at);
      if (next === INCOMPLETE) return next;
      this.isEmpty &&= next !== NEVER_CLOSED && this.isFieldBlank(bytes);
      this.isUnclosed = next === NEVER_CLOSED;
      if (this.isUnclosed) return nextLine(bytes, at);
      if (this.count <= MAX_COLUMNS) {
        fields[3 * this.count] = this.start;
        fields[3 * this.count + 1] = this.end;
        fields[3 * this.count + 2] = this.quoting;
      }
      this.count++;
      this.lines += this.breaks;
      if (this.endsRecord) return next;
      at = next;
    }
  }

  /** Gives the start of the next field or record, or a negative number. */
  field(text: Lines, from: number): number {
    const { bytes } = text;
    let start = from;
    if (this.#isPadded) while (bytes[start] === SPACE) start++;
    this.breaks = 0;
    return bytes[start] === this.#quote ? this.#quoted(text, start) : this.#bare(bytes, start);
  }

  /** A quick test that is true of every line of separators and spaces alone. */
  mayBeEmptyRow(bytes: Buffer, from: number): boolean {
    let at = from;
    while (isBlank(bytes[at]) || this.#sepBytes[bytes[at]]) at++;
    return isLineEnd(bytes[at]);
  }

  isFieldBlank(bytes: Buffer): boolean {
    let at = this.start;
    while (at < this.end && isBlank(bytes[at])) at++;
    return at === this.end && this.quoting === BARE;
  }

  /** Removes the escapes of a field in place, and gives its new end. */
  unescape(bytes: Buffer, start: number, end: number): number {
    const quote = this.#quote;
    const mark = this.#escape;
    let to = start;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === quote || (byte === mark && (bytes[at + 1] === quote || bytes[at + 1] === mark))) at++;
      bytes[to++] = bytes[at];
    }
    return to;
  }

  #bare(bytes: Buffer, start: number): number {
    const sepByte = this.#sepByte;
    let at = start;
    for (; ; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR || (byte === sepByte && this.#isSeparator(bytes, at))) break;
    }
    let end = at;
    if (this.#isPadded) while (end > start && bytes[end - 1] === SPACE) end--;
    this.start = start;
    this.end = end;
    this.quoting = BARE;
    return this.#pass(bytes, at);
  }

  #quoted({ bytes, linesEnd, isLast }: Lines, open: number): number {
    const quote = this.#quote;
    const mark = this.#escape;
    let quoting: Quoting = QUOTED;
    let at = open + 1;
    for (; ; at++) {
      const byte = bytes[at];
      if (byte === quote || byte === mark) {
        const following = bytes[at + 1];
        if (following === quote || following === byte) {
          quoting = ESCAPED;
          at++;
        } else if (byte === quote) break;
      } else if (byte <= CR && isLineEnd(byte)) {
        if (at + 1 >= linesEnd) return isLast ? NEVER_CLOSED : INCOMPLETE;
        if (byte === LF || bytes[at + 1] !== LF) this.breaks++;
      }
    }
    let after = at + 1;
    while (isBlank(bytes[after]) && !this.#isSeparator(bytes, after)) after++;
    if (!isLineEnd(bytes[after]) && !this.#isSeparator(bytes, after)) {
      this.strayQuotes++;
      return this.breaks > 0 ? NEVER_CLOSED : this.#bare(bytes, open);
    }
    this.start = open + 1;
    this.end = at;
    this.quoting = quoting;
    return this.#pass(bytes, after);
  }

  #isSeparator(bytes: Buffer, at: number): boolean {
    return bytes[at] === this.#sepByte && (this.#sep.length === 1 || hasBytesAt(bytes, at, this.#sep));
  }

  /** Steps over the separator or line end at `at`. */
  #pass(bytes: Buffer, at: number): number {
    this.endsRecord = isLineEnd(bytes[at]);
    if (!this.endsRecord) return at + this.#sep.length;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }
}
