import { LONG } from '../columnar/data-type.js';
import { isFlagSet } from '../functions/aggregate/constant-arguments.js';
import { aggregateCall, call } from '../plan/analyzer/calls.js';
import { describeArgument } from '../plan/emit-expression.js';
import { type AggregateCall, type Binding, type Expression, literal, newBinding } from '../plan/expression.js';
import { allOf, fingerprint } from '../plan/expression-tree.js';
import type { AggregateNode, JoinNode, Plan } from '../plan/plan.js';
import { columnsOf } from '../plan/plan-tree.js';
import type { Rule } from './rule.js';

/**
 * A distinct aggregate, or `mode`, needs all of a group's different values in one task. Grouping by its arguments first
 * drops the repeats in parallel, however few the groups are.
 */
export const splitDistinctAggregate: Rule = {
  name: 'split-distinct-aggregate',
  rewrite(plan) {
    if (plan.kind !== 'aggregate' || !plan.aggregates.some(({ expression }) => tracksValues(expression))) return plan;
    // With keys, groups spread over tasks anyway. The executor splits the aggregate for a key that proves too common.
    return plan.keys.length > 0 && kindsOf(plan).length > 1 ? plan : splitByKind(plan);
  },
};

/** Whether the aggregate remembers each different value, though its result may be small. */
export function tracksValues({ name, distinct }: AggregateCall): boolean {
  return distinct || name === 'mode';
}

/** Computes each kind of aggregate by itself, and puts the results side by side. It may give further columns. */
export function splitByKind(plan: AggregateNode): Plan {
  const [first = [], ...others] = kindsOf(plan);
  return others.reduce(
    (left: Plan, aggregates) => {
      const keys = plan.keys.map(({ column, expression }) => newBinding(column.name, expression));
      return joinOnKeys(left, groupValuesFirst({ ...plan, keys, aggregates }), columnsOf(plan.keys), columnsOf(keys));
    },
    groupValuesFirst({ ...plan, aggregates: first }),
  );
}

/** Pairs rows as grouping does: a null key meets a null key. */
export function joinOnKeys(
  left: Plan,
  right: Plan,
  leftKeys: readonly Expression[],
  rightKeys: readonly Expression[],
): JoinNode {
  const tests = leftKeys.map((key, at) => call('<=>', [key, rightKeys[at]]));
  return { kind: 'join', type: 'inner', left, right, condition: allOf(tests) };
}

function kindsOf({ aggregates }: AggregateNode): Binding<AggregateCall>[][] {
  const kinds = new Map<string, Binding<AggregateCall>[]>();
  for (const binding of aggregates) {
    const kind = kindOf(binding.expression);
    kinds.set(kind, [...(kinds.get(kind) ?? []), binding]);
  }
  return [...kinds.values()];
}

/** Aggregates of one kind can share a grouping by their arguments. */
function kindOf(aggregate: AggregateCall): string {
  if (!tracksValues(aggregate)) return '';
  const { distinct, args, filter } = aggregate;
  return [distinct, args.length, ...[...args, ...(filter ? [filter] : [])].map((part) => fingerprint(part))].join();
}

/** For aggregates of one kind. */
function groupValuesFirst(plan: AggregateNode): Plan {
  const first = plan.aggregates[0]?.expression;
  if (first === undefined || !tracksValues(first)) return plan;
  if (!first.distinct) return countValuesFirst(plan);
  const rewritten = dropRepeatsFirst(plan);
  return rewritten === plan ? plan : splitByKind(rewritten);
}

/** The mode is the value of the best pair of a count and a value. */
function countValuesFirst(plan: AggregateNode): Plan {
  const [
    {
      expression: { args, filter },
    },
  ] = plan.aggregates;
  const value = newBinding('value', args[0]);
  const count = newBinding('count', aggregateCall('count', [args[0]], { filter }));
  const prefersGreatest = isFlagSet(
    args.map((arg) => describeArgument(arg)),
    2,
  );
  const score = call('struct', [prefersGreatest ? count.column : call('negative', [count.column]), value.column]);
  const best = aggregateCall(prefersGreatest ? 'max_by' : 'min_by', [value.column, score], {
    filter: call('>', [count.column, literal(LONG, 0)]),
  });
  return {
    kind: 'aggregate',
    input: { kind: 'aggregate', input: plan.input, keys: [...plan.keys, value], aggregates: [count] },
    keys: columnsOf(plan.keys).map((column) => ({ column, expression: column })),
    aggregates: plan.aggregates.map(({ column }) => ({ column, expression: best })),
  };
}

function dropRepeatsFirst(plan: AggregateNode): AggregateNode {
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
