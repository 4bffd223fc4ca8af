import { describeArgument } from '../../plan/emit-expression.js';
import type { ColumnRef, Expression, FrameBound, WindowCall } from '../../plan/expression.js';
import type { WindowNode } from '../../plan/plan.js';
import { placeIn } from '../keyed-flow.js';
import { ordersOf } from '../sort/run-sort.js';
import type { BoundSpec, FunctionSpec, WindowSpec } from './window-spec.js';

/** What a window's batches must hold, and where its functions then find it. */
export function layOutWindow(
  node: WindowNode,
  carried: readonly ColumnRef[],
): { layout: Expression[]; spec: WindowSpec } {
  const { partitionBy, orderBy } = node.functions[0].expression;
  const layout = [...partitionBy, ...orderBy.map((key) => key.expression)];
  const place = placeIn(layout);
  const boundOf = (bound: FrameBound): BoundSpec =>
    bound.kind === 'value' ? { kind: 'value', limit: place(bound.limit) } : bound;
  const specOf = ({ name, type, args, filter, frame }: WindowCall): FunctionSpec => {
    const described = args.map((arg) => ({ type: arg.type, constant: describeArgument(arg).constant }));
    return {
      call: { name, args: described, returns: type },
      args: args.map((arg, at) => (described[at].constant === undefined ? place(arg) : undefined)),
      filter: filter && place(filter),
      start: boundOf(frame.start),
      end: boundOf(frame.end),
    };
  };
  const keys = { partitionKeys: partitionBy.length, orders: ordersOf(orderBy) };
  const functions = node.functions.map(({ expression }) => specOf(expression));
  return {
    layout,
    spec: { ...keys, functions, carried: carried.map(place), top: node.top && { ...keys, ...node.top } },
  };
}
