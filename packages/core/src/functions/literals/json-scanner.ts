import { MALFORMED, Scanner, type TokenKind } from './scanner.js';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])|NaN|[+-]?Infinity/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|["'\\/bfnrt])/y;
const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

const always = (): boolean => true;

/** JSON as Spark reads it by default: single quotes, NaN and Infinity are allowed too. */
export class JsonScanner extends Scanner {
  protected readonly allowsTrailingComma = false;

  peek(): TokenKind {
    switch (this.nextCode()) {
      case 0x22:
      case 0x27:
        return 'text';
      case 0x5b:
        return 'list';
      case 0x7b:
        return 'object';
      case 0x66:
      case 0x74:
        return 'boolean';
      case 0x6e:
        return 'null';
      default:
        return 'number';
    }
  }

  readText(): string {
    return this.readQuoted(this.text[this.at], this.#readEscape, always);
  }

  readNumber(): string {
    return this.takePlainInteger() ?? this.take(NUMBER);
  }

  readBoolean(): boolean {
    return this.take(/(?:true|false)\b/y) === 'true';
  }

  readNull(): null {
    this.take(/null\b/y);
    return null;
  }

  protected readKeyText(): string {
    if (this.peek() !== 'text') throw MALFORMED;
    return this.readText();
  }

  readonly #readEscape = (): string => {
    const written = this.take(ESCAPE);
    if (written[1] === 'u') return String.fromCharCode(Number.parseInt(written.slice(2), 16));
    return CONTROLS[written[1]] ?? written[1];
  };
}
