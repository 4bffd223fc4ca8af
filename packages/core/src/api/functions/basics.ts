import { parseSelectItem } from '../../sql/parser/index.js';
import { Column, type ColumnLike, columnSyntax, type LiteralValue, operandSyntax } from '../column.js';
import type { Given, Named } from '../types/formulas.js';
import type { ReadByColumn } from '../types/operands.js';

/** A column by its name. `'a.b'` is a field of the struct `a`, or a column of the frame whose alias is `a`. */
export function col<Name extends string>(name: Name): Column<Named<Name>, Name, Name> {
  return new Column(columnSyntax(name));
}

export function lit<Value extends LiteralValue>(value: Value): Column<Given<Value>> {
  return new Column(operandSyntax(value));
}

/** A column from SQL text: `expr('rating * 2 AS doubled')`. */
export function expr(text: string): Column {
  return new Column(parseSelectItem(text));
}

export function asc<const Key extends ColumnLike>(column: Key): Column<unknown, string, ReadByColumn<Key>> {
  return new Column(columnSyntax(column)).asc();
}

export function desc<const Key extends ColumnLike>(column: Key): Column<unknown, string, ReadByColumn<Key>> {
  return new Column(columnSyntax(column)).desc();
}
