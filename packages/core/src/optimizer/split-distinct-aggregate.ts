import { type AggregateCall, type Binding, newBinding } from '../plan/expression.js';
import { fingerprint } from '../plan/expression-tree.js';
import type { AggregateNode, Plan } from '../plan/plan.js';
import { columnsOf } from '../plan/plan-tree.js';
import type { Rule } from './rule.js';

/**
 * A distinct aggregate needs all of a group's rows in one task. Grouping by its arguments first drops the repeats in
 * parallel, however few the groups are.
 */
export const splitDistinctAggregate: Rule = {
  name: 'split-distinct-aggregate',
  rewrite(plan) {
    if (plan.kind !== 'aggregate' || !plan.aggregates.some(({ expression }) => expression.distinct)) return plan;
    const kinds = new Map<string, Binding<AggregateCall>[]>();
    for (const binding of plan.aggregates) {
      const kind = repeatsOf(binding.expression);
      kinds.set(kind, [...(kinds.get(kind) ?? []), binding]);
    }
    if (kinds.size === 1) return dropRepeatsFirst(plan);
    // With keys, groups spread over tasks anyway. Without, each kind gives one row, and those are put side by side.
    if (plan.keys.length > 0) return plan;
    const parts = [...kinds.values()].map((aggregates) => splitDistinctAggregate.rewrite({ ...plan, aggregates }));
    return parts.reduce((left, right) => ({ kind: 'join', type: 'inner', left, right, condition: undefined }));
  },
};

/** What tells the rows that the aggregate skips. */
function repeatsOf({ distinct, args, filter }: AggregateCall): string {
  return distinct ? [...args, ...(filter ? [filter] : [])].map((part) => fingerprint(part)).join() + args.length : '';
}

function dropRepeatsFirst(plan: AggregateNode): Plan {
  const [{ expression: first }] = plan.aggregates;
  // Constants such as a separator or a percentage must stay in sight of the function.
  const values = first.args.map((arg) => (arg.kind === 'literal' ? undefined : newBinding('value', arg)));
  const passes = first.filter && newBinding('passes', first.filter);
  const added = [...values, passes].filter((binding) => binding !== undefined);
  if (added.length === 0) return plan;
  const args = first.args.map((arg, at) => values[at]?.column ?? arg);
  return {
    kind: 'aggregate',
    input: { kind: 'aggregate', input: plan.input, keys: [...plan.keys, ...added], aggregates: [] },
    keys: columnsOf(plan.keys).map((column) => ({ column, expression: column })),
    aggregates: plan.aggregates.map(({ column, expression }) => ({
      column,
      expression: { ...expression, args, distinct: false, filter: passes?.column },
    })),
  };
}
