import { call } from '../../plan/analyzer/calls.js';
import { type Expression, newBinding } from '../../plan/expression.js';
import { allOf, conjunctsOf, substitute } from '../../plan/expression-tree.js';
import type { JoinNode } from '../../plan/plan.js';
import { columnsOf, compute } from '../../plan/plan-tree.js';
import { type Lifted, type OuterRows, standingFor } from './outer-rows.js';

export function liftJoin(node: JoinNode, left: Lifted, right: Lifted, outer: OuterRows): Lifted {
  const own = conjunctsOf(node.condition);
  if (node.type === 'right') return liftJoin({ ...node, type: 'left' }, right, left, outer);
  if (node.type === 'full') return liftFullJoin(node, left, right, outer);
  if (node.type === 'inner') {
    const { local, correlated } = partConditions(own, outer);
    const plan = { ...node, left: left.plan, right: right.plan, condition: allOf(local) };
    return { plan, conditions: [...left.conditions, ...right.conditions, ...correlated], order: [] };
  }
  // What becomes of a left row depends on its matches, so all that decides a match must be known here.
  const matching = [...own, ...right.conditions];
  const { plan, conditions, order, values } = outer.supply(left, matching);
  const condition = allOf(matching.map((part) => substitute(part, values)));
  return { plan: { ...node, left: plan, right: right.plan, condition }, conditions, order };
}

export function partConditions(
  conditions: readonly Expression[],
  outer: OuterRows,
): Record<'local' | 'correlated', Expression[]> {
  const local: Expression[] = [];
  const correlated: Expression[] = [];
  for (const condition of conditions) (outer.readBy([condition]).length > 0 ? correlated : local).push(condition);
  return { local, correlated };
}

/** A row may come from either side alone, so both sides carry the outer values. */
function liftFullJoin(node: JoinNode, left: Lifted, right: Lifted, outer: OuterRows): Lifted {
  const columns = outer.readIn(node);
  const [a, b] = [outer.joinDomain(left, columns), outer.joinDomain(right, columns)];
  const pairs = columns.map((column) => [substitute(column, a.values), substitute(column, b.values)]);
  const condition = allOf([
    ...conjunctsOf(node.condition).map((part) => substitute(part, a.values)),
    ...pairs.map((pair) => call('<=>', pair)),
  ]);
  const copies = pairs.map((pair, at) => newBinding(columns[at].name, call('coalesce', pair)));
  return standingFor(columns, columnsOf(copies), compute({ ...node, left: a.plan, right: b.plan, condition }, copies));
}
