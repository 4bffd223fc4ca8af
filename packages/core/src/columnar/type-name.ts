import { invalidArgument } from '../errors/arguments.js';
import { checkNesting } from '../errors/limits.js';
import { MillraceError } from '../errors/millrace-error.js';
import { didYouMean } from '../errors/nearest.js';
import { arrayOf, type DataType, type Field, type PrimitiveKind, structOf } from './data-type.js';

/** Our names, then Spark's other spellings. Types that we lack map to the nearest that we have. */
const KINDS = new Map<string, PrimitiveKind>([
  ...(['null', 'boolean', 'int', 'long', 'float', 'double', 'string', 'binary', 'date', 'timestamp'] as const).map(
    (kind): [string, PrimitiveKind] => [kind, kind],
  ),
  ['void', 'null'],
  ['integer', 'int'],
  ['smallint', 'int'],
  ['short', 'int'],
  ['tinyint', 'int'],
  ['byte', 'int'],
  ['bigint', 'long'],
  ['real', 'float'],
  ['varchar', 'string'],
  ['char', 'string'],
  ['timestamp_ltz', 'timestamp'],
  ['timestamp_ntz', 'timestamp'],
]);

const TOKEN = /`(?:[^`]|``)*`|[\p{L}\p{N}_$]+|\S/gu;

/** A name as SQL reads it back: in backquotes unless it is a plain word. */
export function quoteName(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

export function formatType(type: DataType): string {
  if (type.kind === 'array') return `array<${formatType(type.element)}>`;
  if (type.kind !== 'struct') return type.kind;
  return `struct<${type.fields.map((field) => `${quoteName(field.name)}:${formatType(field.type)}`).join(',')}>`;
}

/** Reads `int`, `array<string>`, `struct<a:int,b:string>`, or Spark's list form of a struct, `a INT, b STRING`. */
export function parseType(text: string): DataType {
  if (typeof text !== 'string') throw invalidArgument('A type', "a name such as 'int' or 'array<string>'", text);
  return new TypeParser(text).parse();
}

class TypeParser {
  readonly #text: string;
  readonly #tokens: string[];
  #at = 0;

  constructor(text: string) {
    this.#text = text;
    this.#tokens = text.match(TOKEN) ?? [];
  }

  parse(): DataType {
    const isFieldList = this.#tokens.length > 1 && !'<('.includes(this.#tokens[1]);
    const type = isFieldList ? structOf(this.#fields(1)) : this.#type(0);
    if (this.#at < this.#tokens.length) throw this.#expected('the end');
    return type;
  }

  #type(depth: number): DataType {
    checkNesting(depth, 'The type');
    const word = this.#name('a type').toLowerCase();
    if (word === 'array' || word === 'struct' || word === 'map') {
      this.#expect('<');
      const type = this.#parameters(word, depth + 1);
      this.#expect('>');
      return type;
    }
    const kind = KINDS.get(word);
    if (kind === undefined) {
      const advice = /^(dec|decimal|numeric)$/.test(word)
        ? ' Millrace has no decimal type: use double.'
        : didYouMean(word, KINDS.keys());
      throw new MillraceError('UNSUPPORTED_DATATYPE', `\`${word}\` is not a type.${advice}`);
    }
    if (kind === 'string' && this.#accept('(')) {
      this.#name('a length');
      this.#expect(')');
    }
    return { kind };
  }

  #parameters(container: 'array' | 'struct' | 'map', depth: number): DataType {
    if (container === 'array') return arrayOf(this.#type(depth));
    if (container === 'struct') return structOf(this.#tokens[this.#at] === '>' ? [] : this.#fields(depth));
    const key = { name: 'key', type: this.#type(depth) };
    this.#expect(',');
    return arrayOf(structOf([key, { name: 'value', type: this.#type(depth) }]));
  }

  #fields(depth: number): Field[] {
    const fields: Field[] = [];
    do {
      const name = this.#name('a field name');
      this.#accept(':');
      fields.push({ name, type: this.#type(depth) });
    } while (this.#accept(','));
    return fields;
  }

  #name(what: string): string {
    const token = this.#tokens[this.#at] ?? '';
    const isQuoted = token.length > 1 && token.startsWith('`');
    if (!isQuoted && !/^[\p{L}\p{N}_$]/u.test(token)) throw this.#expected(what);
    this.#at++;
    return isQuoted ? token.slice(1, -1).replaceAll('``', '`') : token;
  }

  #accept(token: string): boolean {
    if (this.#tokens[this.#at] !== token) return false;
    this.#at++;
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw this.#expected(`'${token}'`);
  }

  #expected(what: string): MillraceError {
    const found = this.#at < this.#tokens.length ? `'${this.#tokens[this.#at]}'` : 'nothing';
    return new MillraceError(
      'PARSE_SYNTAX_ERROR',
      `In the type '${this.#text}': expected ${what}, but found ${found}.`,
    );
  }
}
