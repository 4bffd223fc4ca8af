import type { ColumnRef, Expression } from '../plan/expression.js';
import { fingerprint } from '../plan/expression-tree.js';
import { arrange, type Flow } from './flow.js';

export interface KeyedFlow {
  /** Its batches hold the keys, then those of the carried columns that are not keys. */
  readonly flow: Flow;
  /** Where each carried column is. */
  readonly positions: readonly number[];
}

/** The layout that shuffles, sorts and joins take. */
export function arrangeKeyed(input: Flow, keys: readonly Expression[], carried: readonly ColumnRef[]): KeyedFlow {
  const layout = [...keys];
  const known = new Map(keys.flatMap((key, position) => (key.kind === 'column' ? [[key.id, position]] : [])));
  const positions = carried.map((column) => {
    const position = known.get(column.id) ?? layout.push(column) - 1;
    known.set(column.id, position);
    return position;
  });
  return { flow: arrange(input, layout), positions };
}

/** A function that gives an expression's position in `layout`, to which it adds the expression if it is new. */
export function placeIn(layout: Expression[]): (expression: Expression) => number {
  const positions = new Map(layout.map((expression, position) => [fingerprint(expression), position]));
  return (expression) => {
    const print = fingerprint(expression);
    if (!positions.has(print)) positions.set(print, layout.push(expression) - 1);
    return positions.get(print) as number;
  };
}
