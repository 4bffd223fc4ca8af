import { parseType } from '../columnar/type-name.js';
import { checkChoice, invalidArgument } from '../errors/arguments.js';
import { MillraceError } from '../errors/millrace-error.js';
import type { Syntax } from '../plan/syntax.js';
import { literalOf } from './from-javascript.js';
import type { WindowSpec } from './window.js';

/** A value that can stand for itself in an expression. */
export type LiteralValue = null | boolean | number | bigint | string | Date | Uint8Array | readonly LiteralValue[];

/** A column, or a value. A string here is text, not a column's name. */
export type Operand = Column | LiteralValue;

/** A column, or a column's name. */
export type ColumnLike = Column | string;

let readSyntax: (column: Column) => Syntax;

/** An expression over the columns of whichever frame it is given to. */
export class Column {
  readonly #syntax: Syntax;

  static {
    readSyntax = (column) => column.#syntax;
  }

  /** @internal */
  constructor(syntax: Syntax) {
    this.#syntax = syntax;
  }

  eq(other: Operand): Column {
    return this.#call('=', other);
  }

  /** Like `eq`, but null equals null, and the result is never null. */
  eqNullSafe(other: Operand): Column {
    return this.#call('<=>', other);
  }

  neq(other: Operand): Column {
    return this.#call('!=', other);
  }

  lt(other: Operand): Column {
    return this.#call('<', other);
  }

  lte(other: Operand): Column {
    return this.#call('<=', other);
  }

  gt(other: Operand): Column {
    return this.#call('>', other);
  }

  gte(other: Operand): Column {
    return this.#call('>=', other);
  }

  and(other: Operand): Column {
    return this.#chain('and', other);
  }

  or(other: Operand): Column {
    return this.#chain('or', other);
  }

  not(): Column {
    return this.#call('not');
  }

  plus(other: Operand): Column {
    return this.#call('+', other);
  }

  minus(other: Operand): Column {
    return this.#call('-', other);
  }

  times(other: Operand): Column {
    return this.#call('*', other);
  }

  /** Spark's `/`: the result is a double, even for integers. */
  div(other: Operand): Column {
    return this.#call('/', other);
  }

  mod(other: Operand): Column {
    return this.#call('%', other);
  }

  isNull(): Column {
    return this.#call('isnull');
  }

  isNotNull(): Column {
    return this.#call('isnotnull');
  }

  /** Takes the values one by one, or as one array. */
  isIn(...values: readonly (Operand | readonly Operand[])[]): Column {
    const candidates = (values.length === 1 && Array.isArray(values[0]) ? values[0] : values) as Operand[];
    if (candidates.length === 0) return new Column(literalOf(false));
    return new Column({ kind: 'call', name: 'in', args: [this.#syntax, ...candidates.map(operandSyntax)] });
  }

  /** Both ends are included. */
  between(least: Operand, most: Operand): Column {
    return this.gte(least).and(this.lte(most));
  }

  like(pattern: string | Column): Column {
    return this.#call('like', pattern);
  }

  /** Whether a regular expression, in Java's syntax, matches anywhere in the text. */
  rlike(pattern: string | Column): Column {
    return this.#call('rlike', pattern);
  }

  cast(type: string): Column {
    return new Column({ kind: 'cast', name: 'cast', operand: this.#syntax, type: parseType(type) });
  }

  /** Like `cast`, but null where the value does not fit. */
  tryCast(type: string): Column {
    return new Column({ kind: 'cast', name: 'try_cast', operand: this.#syntax, type: parseType(type) });
  }

  /** Names the column. A generator such as `posexplode` takes a name for each of its columns. */
  as(name: string, ...more: string[]): Column {
    const names = [name, ...more];
    if (!names.every((each) => typeof each === 'string')) throw invalidArgument('An alias', 'text', name);
    const operand = this.#syntax.kind === 'alias' ? this.#syntax.operand : this.#syntax;
    return new Column({ kind: 'alias', operand, names });
  }

  /** Nulls come first, unless told otherwise. */
  asc(options: { readonly nulls?: 'first' | 'last' } = {}): Column {
    return this.#order(false, options.nulls);
  }

  /** Nulls come last, unless told otherwise. */
  desc(options: { readonly nulls?: 'first' | 'last' } = {}): Column {
    return this.#order(true, options.nulls);
  }

  /** Computes an aggregate or a window function for each row, over the rows that the window gives it. By default, all. */
  over(window?: WindowSpec): Column {
    const over = window === undefined ? { partitionBy: [], orderBy: [] } : window?.syntax;
    if (over === undefined) throw invalidArgument('A window', "made by Window, as in Window.partitionBy('a')", window);
    const own = this.#syntax;
    const call = own.kind === 'alias' ? own.operand : own;
    if (call.kind !== 'call' || call.over) {
      throw new MillraceError(
        'UNSUPPORTED_EXPR_FOR_WINDOW',
        'Call `over` once, right on an aggregate or a window function.',
      );
    }
    return new Column(own.kind === 'alias' ? { ...own, operand: { ...call, over } } : { ...call, over });
  }

  getField(name: string): Column {
    return this.#call('get_field', name);
  }

  /** An array's element, counting from 0. */
  getItem(index: Operand): Column {
    return this.#call('get_item', index);
  }

  #call(name: string, ...others: readonly Operand[]): Column {
    return new Column({ kind: 'call', name, args: [this.#syntax, ...others.map(operandSyntax)] });
  }

  /** A chain of a thousand conditions stays one call. */
  #chain(name: 'and' | 'or', other: Operand): Column {
    const own = this.#syntax;
    const args = own.kind === 'call' && own.name === name ? own.args : [own];
    return new Column({ kind: 'call', name, args: [...args, operandSyntax(other)] });
  }

  #order(descending: boolean, nulls: 'first' | 'last' | undefined): Column {
    const nullsFirst = nulls && checkChoice('nulls', nulls, ['first', 'last']) === 'first';
    return new Column({ kind: 'order', operand: this.#syntax, descending, nullsFirst });
  }
}

export function operandSyntax(operand: Operand): Syntax {
  if (operand === undefined) throw invalidArgument('An operand', 'a column or a value (null for none)', operand);
  return operand instanceof Column ? readSyntax(operand) : literalOf(operand);
}

export function columnSyntax(column: ColumnLike): Syntax {
  if (column instanceof Column) return readSyntax(column);
  if (typeof column !== 'string')
    throw invalidArgument('A column', "a name, or an expression such as col('a')", column);
  const parts = splitName(column);
  if (parts.at(-1) === '*' && column.endsWith('*')) return { kind: 'star', qualifier: parts.slice(0, -1), except: [] };
  return { kind: 'name', parts, whole: column };
}

/** Splits at the dots outside backquotes. Text that is no such path is one name. */
function splitName(text: string): string[] {
  const part = /`((?:[^`]|``)*)`|[^.`]+/g;
  const matches = [...text.matchAll(part)];
  if (matches.length === 0 || matches.map(([written]) => written).join('.') !== text) return [text];
  return matches.map(([written, quoted]) => quoted?.replaceAll('``', '`') ?? written);
}
