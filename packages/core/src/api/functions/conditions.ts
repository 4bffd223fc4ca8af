import { branchSyntax, Column, type ColumnLike, type Operand } from '../column.js';
import type { Branches } from '../types/formulas.js';
import type { FormulaOfValue, ReadByValue } from '../types/operands.js';
import { afterFirst, binary, type Input, onAll, onFirst, type Text, unary, variadic } from './handles.js';

/** The first branch of a choice: `when(condition, 'a').when(other, 'b').otherwise('c')`. A string here is text. */
export function when<Condition extends Column, Result extends Operand>(
  condition: Condition,
  result: Result,
): Column<Branches<FormulaOfValue<Result>>, string, ReadByValue<Condition | Result>> {
  return new Column({ kind: 'call', name: 'case', args: branchSyntax(condition, result) });
}

export const coalesce = variadic<'coalesce'>('coalesce');
export const nvl = binary<'coalesce'>('nvl');
export const ifnull = binary<'coalesce'>('ifnull');
export const nvl2 = onAll<[value: Input, a: Input, b: Input], 'unknown'>('nvl2');
export const nullif = binary<'first?'>('nullif');
export const nullifzero = unary<'number?'>('nullifzero');
export const zeroifnull = unary<'number!'>('zeroifnull');
export const greatest = variadic<'coalesce'>('greatest');
export const least = variadic<'coalesce'>('least');
export const isnan = unary<'boolean!'>('isnan');
export const nanvl = binary<'double'>('nanvl');

export const typeOf = unary<'string!'>('typeof');
export const raiseError = afterFirst<[message: Text], 'null'>('raise_error');
export const assertTrue = onFirst<[condition: ColumnLike, message?: Text], 'null'>('assert_true');
