import { parseSelectItem } from '../sql/parser/index.js';
import { Column, type ColumnLike, columnSyntax, type LiteralValue, operandSyntax } from './column.js';

export function col(name: string): Column {
  return new Column(columnSyntax(name));
}

export function lit(value: LiteralValue): Column {
  return new Column(operandSyntax(value));
}

/** A column from SQL text: `expr('rating * 2 AS doubled')`. */
export function expr(text: string): Column {
  return new Column(parseSelectItem(text));
}

export function asc(column: ColumnLike): Column {
  return new Column(columnSyntax(column)).asc();
}

export function desc(column: ColumnLike): Column {
  return new Column(columnSyntax(column)).desc();
}

function callOn(name: string, ...columns: ColumnLike[]): Column {
  return new Column({ kind: 'call', name, args: columns.map(columnSyntax) });
}

export const count = (column: ColumnLike = '*'): Column => callOn('count', column);
export const sum = (column: ColumnLike): Column => callOn('sum', column);
export const avg = (column: ColumnLike): Column => callOn('avg', column);
export const min = (column: ColumnLike): Column => callOn('min', column);
export const max = (column: ColumnLike): Column => callOn('max', column);
