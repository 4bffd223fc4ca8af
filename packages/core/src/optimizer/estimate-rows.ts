import { conjunctsOf } from '../plan/expression-tree.js';
import { splitCondition } from '../plan/join-keys.js';
import type { JoinNode, Plan } from '../plan/plan.js';

// There are no statistics of values, so these are plain guesses. A wrong one costs time, never a wrong row.
const KEPT_BY_A_TEST = 0.5;
const GROUPS_PER_ROW = 0.05;
const ELEMENTS_PER_ARRAY = 3;

const estimates = new WeakMap<Plan, number>();

/** It does not look at whether a cache is filled, so that a plan is the same on its first run and its second. */
export function estimateRows(plan: Plan): number {
  const rows = estimates.get(plan) ?? estimate(plan);
  estimates.set(plan, rows);
  return rows;
}

function estimate(plan: Plan): number {
  switch (plan.kind) {
    case 'scan':
      return plan.source.estimatedRows;
    case 'cache':
      return estimateRows(plan.plan);
    case 'filter':
      return estimateRows(plan.input) * KEPT_BY_A_TEST ** Math.min(3, conjunctsOf(plan.predicate).length);
    case 'aggregate':
      return plan.keys.length === 0
        ? 1
        : estimateRows(plan.input) * Math.min(1, GROUPS_PER_ROW * plan.keys.length ** 2);
    case 'join':
      return estimateJoin(plan);
    case 'limit':
    case 'topK':
      return Math.min(plan.count, estimateRows(plan.input));
    case 'union':
      return plan.inputs.reduce((rows, input) => rows + estimateRows(input), 0);
    case 'expand':
      return estimateRows(plan.input) * plan.projections.length;
    case 'explode':
      return estimateRows(plan.input) * ELEMENTS_PER_ARRAY;
    case 'sample':
      return estimateRows(plan.input) * (plan.to - plan.from);
    default:
      return estimateRows(plan.input);
  }
}

function estimateJoin(join: JoinNode): number {
  const left = estimateRows(join.left);
  const right = estimateRows(join.right);
  if (join.type === 'semi' || join.type === 'anti') return left * KEPT_BY_A_TEST;
  if (join.type === 'mark' || join.type === 'single') return left;
  // Most joins on keys find one row of the smaller side for each of the larger.
  return splitCondition(join).keys.length > 0 ? Math.max(left, right) : left * right;
}
