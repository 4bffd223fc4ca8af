import { checkNesting } from '../../errors/limits.js';
import { wordBoundary } from './character-sets.js';
import { PatternReader } from './pattern-reader.js';

/** A Java pattern in JavaScript's dialect. */
export interface JavaRegex {
  /** Global, so whoever uses it sets `lastIndex` first. */
  readonly regex: RegExp;
  /** Where each of Java's groups is in a match. Atomic groups need groups of their own, which move the rest. */
  readonly groups: readonly number[];
  readonly groupNames: ReadonlyMap<string, number>;
}

const LINE_ENDS = '\\n\\r\\x85\\u2028\\u2029';
const NOT_INSIDE_CRLF = '(?<!\\r(?=\\n))';

export function compileJavaRegex(pattern: string): JavaRegex {
  return new Translator(pattern).translate();
}

/** No flag of JavaScript's is used for Java's, as those can change in the middle of a pattern. */
class Translator {
  readonly #reader: PatternReader;
  readonly #groupNames = new Map<string, number>();
  #groupCount = 0;
  #atomicCount = 0;
  #isBehind = false;

  constructor(pattern: string) {
    this.#reader = new PatternReader(pattern);
  }

  translate(): JavaRegex {
    const labelled = this.#alternatives(0);
    if (!this.#reader.isAtEnd) this.#reader.invalid('a ) closes nothing');
    // Groups carry labels until all are written and can be numbered. No literal can look like a label.
    const labels = ['g0', ...Array.from(labelled.matchAll(/\(#(\w+)#/g), (match) => match[1])];
    const source = labelled
      .replace(/\(#\w+#/g, '(')
      .replace(/#(\w+)#/g, (_, label) => (labels.includes(label) ? `(?:\\${labels.indexOf(label)})` : '(?!)'));
    const groups = Array.from({ length: this.#groupCount + 1 }, (_, group) => labels.indexOf(`g${group}`));
    try {
      return { regex: new RegExp(source, 'gv'), groups, groupNames: this.#groupNames };
    } catch (error) {
      return this.#reader.invalid(String(error).split(': ').at(-1)?.toLowerCase() ?? '');
    }
  }

  #alternatives(depth: number): string {
    checkNesting(depth, 'The regular expression');
    const reader = this.#reader;
    let source = '';
    for (reader.skipComments(); !reader.isAtEnd && !reader.take(/(?=\))/y); reader.skipComments()) {
      const flags = reader.take(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
      if (flags) this.#setFlags(flags[1], flags[2]);
      else source += reader.take(/\|/y) ? '|' : this.#repeated(this.#atom(depth));
    }
    return source;
  }

  #repeated(atom: string): string {
    this.#reader.skipComments();
    const [, quantifier, manner] = this.#reader.take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (quantifier === undefined) return atom;
    const source = `(?:${atom})${quantifier}`;
    return manner === '+' ? this.#atomic(source) : source + manner;
  }

  #atom(depth: number): string {
    const reader = this.#reader;
    if (reader.take(/\(/y)) return this.#group(depth + 1);
    const stray = reader.take(/[*+?{]/y);
    if (stray) reader.invalid(`${stray[0]} repeats nothing. For the character itself, put a backslash before it`);
    const symbol = reader.take(/[.^$]|\\[AzZbBR]/y);
    if (symbol) return this.#symbol(symbol[0]);
    return this.#backReference() ?? reader.readSet() ?? reader.readLiteral();
  }

  #symbol(symbol: string): string {
    const reader = this.#reader;
    const isUnix = reader.has('d');
    const ends = isUnix ? '\\n' : LINE_ENDS;
    const between = isUnix ? '' : NOT_INSIDE_CRLF;
    if (symbol === '.') return reader.has('s') ? '[\\s\\S]' : `[^${ends}]`;
    if (symbol === '^' && reader.has('m')) return `(?<![^${ends}])${between}(?!$)`;
    if (symbol === '$' && reader.has('m')) return `(?![^${ends}])${between}`;
    if (symbol === '^' || symbol === '\\A') return '^';
    if (symbol === '$' || symbol === '\\Z') return `(?=(?:${isUnix ? '' : '\\r\\n|'}[${ends}])?$)${between}`;
    if (symbol === '\\R') return `(?:\\r\\n|[${LINE_ENDS}\\v\\f])`;
    return symbol === '\\z' ? '$' : wordBoundary(symbol === '\\b', reader.has('U'));
  }

  #backReference(): string | undefined {
    const reader = this.#reader;
    const [, digit, name] = reader.take(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (digit === undefined && name === undefined) return undefined;
    if (reader.has('i')) reader.refuse('a back reference under (?i)');
    if (name !== undefined) return `#g${this.#groupNames.get(name) ?? reader.invalid(`no group is named ${name}`)}#`;
    // A second digit belongs to the number only if there is such a group by now.
    const spare = this.#groupCount - 10 * Number(digit);
    return `#g${digit}${(spare >= 0 && reader.take(new RegExp(`[0-${Math.min(spare, 9)}]`, 'y'))?.[0]) || ''}#`;
  }

  #group(depth: number): string {
    const reader = this.#reader;
    const [outerFlags, wasBehind] = [reader.flags, this.#isBehind];
    const opening = this.#groupOpening();
    this.#isBehind ||= opening.startsWith('?<');
    const inside = this.#alternatives(depth);
    if (!reader.take(/\)/y)) reader.invalid('a ( is never closed');
    [reader.flags, this.#isBehind] = [outerFlags, wasBehind];
    return opening === '?>' ? this.#atomic(inside) : `(${opening}${inside})`;
  }

  #groupOpening(): string {
    const reader = this.#reader;
    const special = reader.take(/\?(?:<?[=!]|>)/y);
    if (special) return special[0];
    const flags = reader.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y);
    if (flags) {
      this.#setFlags(flags[1], flags[2]);
      return '?:';
    }
    const name = reader.take(/\?<([a-z][a-z\d]*)>/iy)?.[1];
    if (name === undefined && reader.take(/\?/y)) reader.invalid('a group starts with an unknown (?');
    this.#groupCount++;
    if (name !== undefined) this.#groupNames.set(name, this.#groupCount);
    return `#g${this.#groupCount}#`;
  }

  /** A lookahead never backtracks, so matching again what it caught makes an atomic group. */
  #atomic(source: string): string {
    if (this.#isBehind) this.#reader.refuse('an atomic group or a possessive quantifier inside a lookbehind');
    const label = `#a${++this.#atomicCount}#`;
    return `(?:(?=(${label}${source}))${label})`;
  }

  #setFlags(on: string, off = ''): void {
    this.#reader.flags = [...new Set(this.#reader.flags + on)].filter((flag) => !off.includes(flag)).join('');
  }
}
