import type { Expression } from '../../plan/expression.js';
import { allOf } from '../../plan/expression-tree.js';
import type { JoinType, Plan } from '../../plan/plan.js';
import { compute, outputOf, project } from '../../plan/plan-tree.js';
import { lift } from './lift.js';
import { joinWholeAggregate } from './lift-aggregate.js';
import type { OuterRows } from './outer-rows.js';

/** Joins each row of `left` with what `right`, which may read `outer`, gives for that row. */
export function dependentJoin(
  type: Exclude<JoinType, 'right' | 'full' | 'mark'>,
  left: Plan,
  right: Plan,
  outer: OuterRows,
  conditions: readonly Expression[] = [],
): Plan {
  const addsColumns = type !== 'semi' && type !== 'anti' && conditions.length === 0;
  if (addsColumns && givesOneRow(right)) return addOneRow(left, right, outer);
  const lifted = lift(right, outer);
  return { kind: 'join', type, left, right: lifted.plan, condition: allOf([...lifted.conditions, ...conditions]) };
}

function givesOneRow(plan: Plan): boolean {
  if (plan.kind === 'compute' || plan.kind === 'project') return givesOneRow(plan.input);
  return plan.kind === 'aggregate' && plan.keys.length === 0;
}

/** What is computed from the aggregate is computed after the join, where the outer values are at hand. */
function addOneRow(left: Plan, right: Plan, outer: OuterRows): Plan {
  if (outer.readIn(right).length > 0) {
    if (right.kind === 'compute') return compute(addOneRow(left, right.input, outer), right.bindings);
    if (right.kind === 'project') {
      const kept = outputOf(left);
      return project(addOneRow(left, right.input, outer), [...kept, ...right.columns], [...kept, ...right.output]);
    }
    if (right.kind === 'aggregate') {
      return joinWholeAggregate({ plan: left, values: new Map() }, right, lift(right.input, outer), outer);
    }
  }
  return { kind: 'join', type: 'inner', left, right, condition: undefined };
}
