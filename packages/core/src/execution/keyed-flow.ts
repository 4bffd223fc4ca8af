import type { ColumnRef, Expression } from '../plan/expression.js';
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
