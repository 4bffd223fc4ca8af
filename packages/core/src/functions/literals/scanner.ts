import { checkNesting, MAX_NESTING } from '../../errors/limits.js';

export type TokenKind = 'list' | 'object' | 'text' | 'number' | 'boolean' | 'null';

/** Thrown at text that breaks the grammar. Bad rows can be common, and one shared value costs no stack trace. */
export const MALFORMED = Symbol('malformed');

/** What stands for a character beyond the text. */
export const END = -1;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const BACKSLASH_OR_CONTROL = /[^ -[\]-\uffff]/;

/** Walks one text of nested literals. What JSON and Python share is here. */
export abstract class Scanner {
  text = '';
  at = 0;
  /** The closing character of each list or object that is open. */
  readonly #closers = new Uint8Array(MAX_NESTING + 1);
  #depth = 0;
  /** Whether every text in it simply runs to the next quote. */
  #isPlain = false;
  #isAtFirst = false;

  protected abstract readonly allowsTrailingComma: boolean;

  /** The kind of the next value, which it moves up to. */
  abstract peek(): TokenKind;
  abstract readText(): string;
  /** As text that `Number` reads. It is all digits, after any sign, just for an integer. */
  abstract readNumber(): string;
  abstract readBoolean(): boolean;
  abstract readNull(): null;
  protected abstract readKeyText(): string;

  /** Null if there is nothing but space. */
  start(text: string): TokenKind | null {
    this.text = text;
    this.at = 0;
    this.#depth = 0;
    this.#isPlain = !BACKSLASH_OR_CONTROL.test(text);
    return this.nextCode() === END ? null : this.peek();
  }

  /** Enters the list or object that `peek` found. */
  open(): void {
    const opener = this.text.charCodeAt(this.at++);
    checkNesting(++this.#depth, 'The value');
    this.#closers[this.#depth] = opener === 0x28 ? 0x29 : opener + 2;
    this.#isAtFirst = true;
  }

  /** Moves to the next member, or else leaves the list or object. */
  hasNext(): boolean {
    const closer = this.#closers[this.#depth];
    const wasAtFirst = this.#isAtFirst;
    this.#isAtFirst = false;
    if (this.nextCode() !== closer) {
      if (wasAtFirst) return true;
      this.#expect(COMMA);
      if (!this.allowsTrailingComma || this.nextCode() !== closer) return true;
    }
    this.at++;
    this.#depth--;
    return false;
  }

  readKey(): string {
    const key = this.readKeyText();
    this.#expect(COLON);
    return key;
  }

  skip(): void {
    const kind = this.peek();
    if (kind === 'text') this.readText();
    else if (kind === 'number') this.readNumber();
    else if (kind === 'boolean') this.readBoolean();
    else if (kind === 'null') this.readNull();
    else {
      for (this.open(); this.hasNext(); this.skip()) if (kind === 'object') this.readKey();
    }
  }

  /** Moves past space, and gives the character there. */
  nextCode(): number {
    for (; this.at < this.text.length; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code > 0x20 || !(code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09)) return code;
    }
    return END;
  }

  /** Moves past what a sticky expression matches here. */
  protected take(expression: RegExp): string {
    const start = this.at;
    expression.lastIndex = start;
    if (!expression.test(this.text)) throw MALFORMED;
    this.at = expression.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Moves past the commonest number, a positive integer with a comma or a closer right after it. */
  protected takePlainInteger(): string | undefined {
    const { text, at: start } = this;
    let end = start;
    let code = 0;
    for (; end < text.length; end++) {
      code = text.charCodeAt(end);
      if (code < (end === start ? 0x31 : 0x30) || code > 0x39) break;
    }
    if (end === start || (code !== COMMA && code !== 0x5d && code !== 0x7d)) return undefined;
    this.at = end;
    return text.slice(start, end);
  }

  /** From the opening quote, which ends the text too. `readEscape` starts at a backslash. */
  protected readQuoted(quote: string, readEscape: () => string, isBarred: (code: number) => boolean): string {
    const { text } = this;
    const quoteCode = quote.charCodeAt(0);
    let result = '';
    let start = this.at + quote.length;
    const end = this.#isPlain ? text.indexOf(quote, start) : -1;
    if (end >= 0) {
      this.at = end + quote.length;
      return text.slice(start, end);
    }
    for (let at = start; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === quoteCode && (quote.length === 1 || text.startsWith(quote, at))) {
        this.at = at + quote.length;
        return result + text.slice(start, at);
      }
      if (code === BACKSLASH) {
        this.at = at;
        result += text.slice(start, at) + readEscape();
        start = this.at;
        at = start;
      } else if (code < 0x20 && isBarred(code)) break;
      else at++;
    }
    throw MALFORMED;
  }

  #expect(code: number): void {
    if (this.nextCode() !== code) throw MALFORMED;
    this.at++;
  }
}

/** Runs `read`, and gives `undefined` if the text turns out to be malformed. */
export function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown === MALFORMED) return undefined;
    throw thrown;
  }
}
