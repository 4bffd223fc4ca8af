import { parseType } from '../columnar/type-name.js';
import { checkChoice, invalidArgument } from '../errors/arguments.js';
import { MillraceError } from '../errors/millrace-error.js';
import type { Syntax } from '../plan/syntax.js';
import { checkDepth, extendCase, nameSyntax, withFilter } from './column-syntax.js';
import { literalOf } from './from-javascript.js';
import type { Branches, Call, FieldOf, ResultsOf } from './types/formulas.js';
import type { FormulaOfValue, ReadByValue } from './types/operands.js';
import type { WindowSpec } from './window.js';

/** A value that can stand for itself in an expression. */
export type LiteralValue = null | boolean | number | bigint | string | Date | Uint8Array | readonly LiteralValue[];

/** A column, or a value. A string here is text, not a column's name. */
export type Operand = Column | LiteralValue;

/** A column, or a column's name. */
export type ColumnLike = Column | string;

let readSyntax: (column: Column) => Syntax;

/** The result of a method whose argument, if it has one, is `Other`. `Rule` is its type, as `Call` takes it. */
export type Operation<Rule extends string, Formula, Reads extends string, Other = never> = Column<
  Call<Rule, [Formula, FormulaOfValue<Other>]>,
  string,
  Reads | ReadByValue<Other>
>;

/**
 * An expression over the columns of whichever frame it is given to. The type parameters are inferred, for typed frames:
 * how to work out its values' type, its name, and the names that it reads. They never keep one column from being
 * assigned to another, so `total = total.plus(next)` compiles.
 */
export class Column<Formula = unknown, Name extends string = string, Reads extends string = never> {
  readonly #syntax: Syntax;

  static {
    readSyntax = (column) => column.#syntax;
  }

  /** @internal */
  constructor(syntax: Syntax) {
    checkDepth(syntax);
    this.#syntax = syntax;
  }

  eq<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('=', other);
  }

  /** Like `eq`, but null equals null, and the result is never null. */
  eqNullSafe<Other extends Operand>(other: Other): Operation<'boolean!', Formula, Reads, Other> {
    return this.#call('<=>', other);
  }

  neq<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('!=', other);
  }

  lt<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('<', other);
  }

  lte<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('<=', other);
  }

  gt<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('>', other);
  }

  gte<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('>=', other);
  }

  and<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#chain('and', other);
  }

  or<Other extends Operand>(other: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#chain('or', other);
  }

  not(): Operation<'boolean', Formula, Reads> {
    return this.#call('not');
  }

  plus<Other extends Operand>(other: Other): Operation<'number', Formula, Reads, Other> {
    return this.#call('+', other);
  }

  minus<Other extends Operand>(other: Other): Operation<'number', Formula, Reads, Other> {
    return this.#call('-', other);
  }

  times<Other extends Operand>(other: Other): Operation<'number', Formula, Reads, Other> {
    return this.#call('*', other);
  }

  /** Spark's `/`: the result is a double, even for integers. */
  div<Other extends Operand>(other: Other): Operation<'quotient', Formula, Reads, Other> {
    return this.#call('/', other);
  }

  mod<Other extends Operand>(other: Other): Operation<'number', Formula, Reads, Other> {
    return this.#call('%', other);
  }

  isNull(): Operation<'boolean!', Formula, Reads> {
    return this.#call('isnull');
  }

  isNotNull(): Operation<'boolean!', Formula, Reads> {
    return this.#call('isnotnull');
  }

  /** Takes the values one by one, or as one array. */
  isIn<Values extends readonly (Operand | readonly Operand[])[]>(
    ...values: Values
  ): Operation<'boolean', Formula, Reads, FlatArray<Values, 1>> {
    const candidates = (values.length === 1 && Array.isArray(values[0]) ? values[0] : values) as Operand[];
    if (candidates.length === 0) return new Column(literalOf(false));
    return new Column({ kind: 'call', name: 'in', args: [this.#syntax, ...candidates.map(operandSyntax)] });
  }

  /** Both ends are included. */
  between<Least extends Operand, Most extends Operand>(
    least: Least,
    most: Most,
  ): Operation<'boolean', Formula, Reads, Least | Most> {
    return this.gte(least).and(this.lte(most));
  }

  like<Other extends string | Column>(pattern: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('like', pattern);
  }

  /** Whether a regular expression, in Java's syntax, matches anywhere in the text. */
  rlike<Other extends string | Column>(pattern: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('rlike', pattern);
  }

  /** `like`, in any letter case. */
  ilike<Other extends string | Column>(pattern: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('ilike', pattern);
  }

  contains<Other extends string | Column>(part: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('contains', part);
  }

  startsWith<Other extends string | Column>(part: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('startswith', part);
  }

  endsWith<Other extends string | Column>(part: Other): Operation<'boolean', Formula, Reads, Other> {
    return this.#call('endswith', part);
  }

  /** `position` counts from 1. */
  substr<From extends number | Column, Size extends number | Column>(
    position: From,
    length: Size,
  ): Operation<'joined', Formula, Reads, From | Size> {
    return this.#call('substring', position, length);
  }

  /** A further branch, after the function `when`. */
  when<Condition extends Column, Result extends Operand>(
    condition: Condition,
    result: Result,
  ): Column<Branches<ResultsOf<Formula> | FormulaOfValue<Result>>, string, Reads | ReadByValue<Condition | Result>> {
    return new Column(extendCase(this.#syntax, 'when', branchSyntax(condition, result)));
  }

  /** The result where no `when` holds. Without it, that is null. */
  otherwise<Result extends Operand>(result: Result): Operation<'common', ResultsOf<Formula>, Reads, Result> {
    return new Column(extendCase(this.#syntax, 'otherwise', [operandSyntax(result)]));
  }

  /** Has an aggregate take only the rows for which a condition is true, like SQL's FILTER. */
  filter<Condition extends Column>(condition: Condition): Column<Formula, string, Reads | ReadByValue<Condition>> {
    return new Column(withFilter(this.#syntax, conditionSyntax('filter', condition)));
  }

  cast<Type extends string>(type: Type): Column<Call<Type, [Formula]>, Name extends Reads ? Name : string, Reads> {
    return new Column({ kind: 'cast', name: 'cast', operand: this.#syntax, type: parseType(type) });
  }

  /** Like `cast`, but null where the value does not fit. */
  tryCast<Type extends string>(type: Type): Column<Call<`${Type}?`>, Name extends Reads ? Name : string, Reads> {
    return new Column({ kind: 'cast', name: 'try_cast', operand: this.#syntax, type: parseType(type) });
  }

  /** Names the column. A generator such as `posexplode` takes a name for each of its columns. */
  as<Alias extends string, More extends string[]>(
    name: Alias,
    ...more: More
  ): Column<Formula, More extends [] ? Alias : string, Reads> {
    const names = [name, ...more];
    if (!names.every((each) => typeof each === 'string')) throw invalidArgument('An alias', 'text', name);
    const operand = this.#syntax.kind === 'alias' ? this.#syntax.operand : this.#syntax;
    return new Column({ kind: 'alias', operand, names });
  }

  alias<Alias extends string, More extends string[]>(
    name: Alias,
    ...more: More
  ): Column<Formula, More extends [] ? Alias : string, Reads> {
    return this.as(name, ...more);
  }

  /** Nulls come first, unless told otherwise. */
  asc(options: { readonly nulls?: 'first' | 'last' } = {}): Column<Formula, string, Reads> {
    return this.#order(false, options.nulls);
  }

  /** Nulls come last, unless told otherwise. */
  desc(options: { readonly nulls?: 'first' | 'last' } = {}): Column<Formula, string, Reads> {
    return this.#order(true, options.nulls);
  }

  /** Computes an aggregate or a window function for each row, over the rows that the window gives it. By default, all. */
  over<Keys extends string = never>(window?: WindowSpec<Keys>): Column<Formula, string, Reads | Keys> {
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

  getField<Field extends string>(name: Field): Column<FieldOf<Formula, Field>, string, Reads> {
    return this.#call('get_field', name);
  }

  /** An array's element, counting from 0. */
  getItem<Other extends Operand>(index: Other): Operation<'item?', Formula, Reads, Other> {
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
  return nameSyntax(column);
}

export function branchSyntax(condition: Column, result: Operand): Syntax[] {
  return [conditionSyntax('when', condition), operandSyntax(result)];
}

function conditionSyntax(method: string, condition: Column): Syntax {
  if (condition instanceof Column) return readSyntax(condition);
  throw invalidArgument(`The condition of ${method}`, "a column, such as col('a').gt(1) or expr('a > 1')", condition);
}
