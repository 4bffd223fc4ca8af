import { unsupported } from '../../errors/millrace-error.js';
import { fail, quoted } from '../failures.js';
import { type Folding, literalSource, propertySet, rangeSource, shorthandSet } from './character-sets.js';

const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' };
const QUOTED_OR_ESCAPED = /\\Q(.*?)(?:\\E|$)|\\./gs;

/** Reads the characters and the sets of a Java pattern, and knows the flags that are in force. */
export class PatternReader {
  flags = '';
  readonly #original: string;
  readonly #text: string;
  #at = 0;

  constructor(pattern: string) {
    this.#original = pattern;
    this.#text = pattern.replace(QUOTED_OR_ESCAPED, (whole, literal?: string) =>
      literal === undefined ? whole : literal.replace(/./gsu, (each) => `\\x{${each.codePointAt(0)?.toString(16)}}`),
    );
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#text.length;
  }

  get folding(): Folding {
    return !this.has('i') ? 'none' : this.has('u') || this.has('U') ? 'unicode' : 'ascii';
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Moves past what a sticky expression matches here, if it does. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.#at;
    const match = expression.exec(this.#text);
    if (match !== null) this.#at = expression.lastIndex;
    return match;
  }

  skipComments(): void {
    if (this.has('x')) this.take(/(?:[ \t-\r]|#.*)*/y);
  }

  /** A class in brackets, `\d` and the like, or a property. */
  readSet(): string | undefined {
    if (this.take(/\[/y)) return this.#readClass();
    const shorthand = this.take(/\\([dswhv])/iy);
    if (shorthand) return shorthandSet(shorthand[1], this.has('U'));
    const property = this.take(/\\(p)(?:\{([^}]*)\}|([a-z]))/iy);
    if (!property) return undefined;
    const set = propertySet(property[2] ?? property[3], this.has('U'), this.folding) ?? this.refuse(property[0]);
    return `[${property[1] === 'P' ? '^' : ''}${set}]`;
  }

  readLiteral(): string {
    const character = this.#readCharacter();
    const cases = rangeSource(character, character, this.folding);
    return cases === literalSource(character) ? cases : `[${cases}]`;
  }

  invalid(reason: string): never {
    return fail('INVALID_PARAMETER_VALUE', `${quoted(this.#original)} is not a valid regular expression: ${reason}.`);
  }

  refuse(construct: string): never {
    throw unsupported(`${construct} in a regular expression`, `Write ${quoted(this.#original)} without it.`);
  }

  #readClass(): string {
    const isNegated = this.take(/\^/y) !== null;
    const operands = [''];
    for (let isFirst = true; ; isFirst = false) {
      this.skipComments();
      if (this.isAtEnd) this.invalid('a [ is never closed');
      if (!isFirst && this.take(/\]/y)) break;
      if (this.take(/&&/y)) operands.push('');
      else operands[operands.length - 1] += this.readSet() ?? this.#readRange();
    }
    const sets = operands.filter((operand) => operand !== '');
    return `[${isNegated ? '^' : ''}${sets.length === 1 ? sets[0] : sets.map((set) => `[${set}]`).join('&&')}]`;
  }

  #readRange(): string {
    const first = this.#readCharacter();
    const last = this.take(/-(?=[^[\]])/y) ? this.#readCharacter() : first;
    if ((last.codePointAt(0) as number) < (first.codePointAt(0) as number))
      this.invalid(`${first}-${last} runs backwards`);
    return rangeSource(first, last, this.folding);
  }

  #readCharacter(): string {
    const plain = this.take(/[^\\]|\\[^a-zA-Z0-9]/uy)?.[0];
    if (plain !== undefined) return plain.startsWith('\\') ? plain.slice(1) : plain;
    const units = this.take(/\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (units) return String.fromCharCode(Number.parseInt(units[1], 16), Number.parseInt(units[2], 16));
    const hex = this.take(/\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{0*((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\})/y);
    if (hex) return String.fromCodePoint(Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16));
    const octal = this.take(/\\0([0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return String.fromCharCode(Number.parseInt(octal[1], 8));
    const control = this.take(/\\c(.)/sy);
    if (control) return String.fromCharCode(control[1].charCodeAt(0) ^ 64);
    const letter = this.take(/\\(.?)/y)?.[1] ?? '';
    if (letter === 'G' || letter === 'X' || letter === 'N') this.refuse(`\\${letter}`);
    return CONTROLS[letter] ?? this.invalid(`\\${letter} has no meaning here`);
  }
}
