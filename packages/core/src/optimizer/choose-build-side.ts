import { estimateRows } from './estimate-rows.js';
import type { Rule } from './rule.js';

/** A table this small is built in no time, and leaving the sides alone keeps the left one's order. */
const FEW_ROWS = 100_000;

/** The right side of a join is put in a table and the left streams past it, so the right should be the smaller. */
export const chooseBuildSide: Rule = {
  name: 'choose-build-side',
  rewrite(plan) {
    if (plan.kind !== 'join' || plan.type !== 'inner') return plan;
    const right = estimateRows(plan.right);
    return right > FEW_ROWS && right > 1.5 * estimateRows(plan.left)
      ? { ...plan, left: plan.right, right: plan.left }
      : plan;
  },
};
