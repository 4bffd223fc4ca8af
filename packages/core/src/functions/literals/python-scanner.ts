import { MALFORMED, Scanner, type TokenKind } from './scanner.js';

const NUMBER =
  /[+-]?(?:0x(?:_?[\da-f]){1,64}|0o(?:_?[0-7]){1,64}|0b(?:_?[01]){1,256}|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?|nan|inf)l?(?![\w.])/iy;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}|\r\n|[^xuUN])/y;
const BYTES_ESCAPE = /\\(?:x[\da-fA-F]{2}|[0-7]{1,3}|\r\n|[^x])/y;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  ...{ '\\': '\\', "'": "'", '"': '"', '\n': '', '\r': '' },
};

const isLineEnd = (code: number): boolean => code === 0x0a || code === 0x0d;
const never = (): boolean => false;

/** What Python's `repr` writes for plain data. Tuples and sets are lists, and bytes are text with one character each. */
export class PythonScanner extends Scanner {
  protected readonly allowsTrailingComma = true;
  #prefix = '';
  #isLookingAhead = false;

  override start(text: string): TokenKind | null {
    this.#isLookingAhead = false;
    return super.start(text);
  }

  peek(): TokenKind {
    switch (this.nextCode()) {
      case 0x22:
      case 0x27:
        return 'text';
      case 0x28:
      case 0x5b:
        return 'list';
      case 0x7b:
        return this.#isSet() ? 'list' : 'object';
      case 0x46:
      case 0x54:
        return 'boolean';
      case 0x4e:
        return 'null';
      default:
        return this.text[this.at] > '9' && 'ubrUBR'.includes(this.text[this.at]) ? 'text' : 'number';
    }
  }

  readText(): string {
    const { text } = this;
    this.#prefix = text.charCodeAt(this.at) > 0x27 ? this.take(/(?:[ubr]|br|rb)(?=['"])/iy).toLowerCase() : '';
    const quote = text[this.at];
    const isTriple = text[this.at + 1] === quote && text[this.at + 2] === quote;
    return this.readQuoted(isTriple ? quote.repeat(3) : quote, this.#readEscape, isTriple ? never : isLineEnd);
  }

  readNumber(): string {
    const plain = this.takePlainInteger();
    if (plain !== undefined) return plain;
    const written = this.take(NUMBER).toLowerCase();
    const sign = written.startsWith('-') ? '-' : '';
    const digits = written.replace(/^[+-]|_|l$/g, '');
    // A leading zero meant octal in Python 2, and is an error in Python 3.
    if (/^0+[1-9]\d*$/.test(digits) || /_(?![\da-f])|\._/.test(written)) throw MALFORMED;
    if (digits === 'nan' || digits === 'inf') return digits === 'nan' ? 'NaN' : `${sign}Infinity`;
    return sign + (/^0[xob]/.test(digits) ? String(BigInt(digits)) : digits);
  }

  readBoolean(): boolean {
    return this.take(/(?:True|False)\b/y) === 'True';
  }

  readNull(): null {
    this.take(/None\b/y);
    return null;
  }

  /** A key that is not text stands as it is written. */
  protected readKeyText(): string {
    if (this.peek() === 'text') return this.readText();
    const start = this.at;
    this.skip();
    return this.text.slice(start, this.at);
  }

  /** Only what follows the first member tells a set from a dict. Neither can lie inside a key or a set's member. */
  #isSet(): boolean {
    if (this.#isLookingAhead) throw MALFORMED;
    const start = this.at++;
    this.#isLookingAhead = true;
    const isEmpty = this.nextCode() === 0x7d;
    if (!isEmpty) this.skip();
    const isSet = !isEmpty && this.nextCode() !== 0x3a;
    this.#isLookingAhead = false;
    this.at = start;
    return isSet;
  }

  readonly #readEscape = (): string => {
    if (this.#prefix.includes('r')) return this.take(/\\./sy);
    const written = this.take(this.#prefix.includes('b') ? BYTES_ESCAPE : ESCAPE);
    const letter = written[1];
    if (letter >= '0' && letter <= '7') return String.fromCharCode(Number.parseInt(written.slice(1), 8));
    if (written.length > 3) return String.fromCodePoint(Number.parseInt(written.slice(2), 16));
    return SIMPLE_ESCAPES[letter] ?? written;
  };
}
