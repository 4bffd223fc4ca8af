import { INT } from '../../columnar/data-type.js';
import { call } from '../../plan/analyzer/calls.js';
import { type Binding, literal, newBinding, type WindowCall } from '../../plan/expression.js';
import type { LimitNode } from '../../plan/plan.js';
import { columnsOf, compute, filter } from '../../plan/plan-tree.js';
import type { Lifted, OuterRows } from './outer-rows.js';

const MAX_INT = 2 ** 31 - 1;

/** Partitions by the correlation too. */
export function liftWindow(functions: readonly Binding<WindowCall>[], input: Lifted, outer: OuterRows): Lifted {
  const { plan, conditions, keys, order } = outer.keyed(input);
  const partitioned = functions.map(({ column, expression }) => ({
    column,
    expression: { ...expression, partitionBy: [...columnsOf(keys), ...expression.partitionBy] },
  }));
  return { plan: { kind: 'window', input: compute(plan, keys), functions: partitioned }, conditions, order };
}

/** Each outer row has a limit of its own, so rows are numbered within the correlation. */
export function liftLimit({ offset, count }: LimitNode, input: Lifted, outer: OuterRows): Lifted {
  const number = newBinding<WindowCall>('row number', {
    kind: 'window',
    type: INT,
    name: 'row_number',
    args: [],
    filter: undefined,
    partitionBy: [],
    orderBy: input.order,
    frame: { start: { kind: 'unbounded' }, end: { kind: 'rows', offset: 0 } },
  });
  const numbered = liftWindow([number], input, outer);
  const bounds = [
    ...(offset > 0 ? [call('>', [number.column, literal(INT, Math.min(offset, MAX_INT))])] : []),
    ...(offset + count < MAX_INT ? [call('<=', [number.column, literal(INT, offset + count)])] : []),
  ];
  return { ...numbered, plan: filter(numbered.plan, bounds) };
}
