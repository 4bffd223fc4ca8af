import type { JoinType, Plan } from '../plan/plan.js';
import { idsOf, outputOf } from '../plan/plan-tree.js';
import { rejectsNulls } from './predicates.js';
import type { Rule } from './rule.js';

/** An outer join need not pad a side with nulls that the filter above it would throw away. */
export const narrowOuterJoin: Rule = {
  name: 'narrow-outer-join',
  rewrite(plan) {
    if (plan.kind !== 'filter' || plan.input.kind !== 'join') return plan;
    const join = plan.input;
    if (join.type !== 'left' && join.type !== 'right' && join.type !== 'full') return plan;
    const survivesPadding = (side: Plan): boolean => !rejectsNulls(plan.predicate, idsOf(outputOf(side)));
    const padsRight = join.type !== 'right' && survivesPadding(join.right);
    const padsLeft = join.type !== 'left' && survivesPadding(join.left);
    const type: JoinType = padsRight ? (padsLeft ? 'full' : 'left') : padsLeft ? 'right' : 'inner';
    return type === join.type ? plan : { ...plan, input: { ...join, type } };
  },
};
