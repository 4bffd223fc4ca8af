import { MillraceError } from '../../errors/millrace-error.js';
import type { Relation } from '../../plan/analyzer/relation.js';
import type { Plan } from '../../plan/plan.js';
import { inputsOf } from '../../plan/plan-tree.js';

const MAX_DEPTH = 2400;
/** A running join takes about this many times the call stack of another step. */
const JOIN_DEPTH = 4;

const depths = new WeakMap<Plan, number>();

/** A chain of joins or common tables is flat text but a deep plan, and every later step recurses through that. */
export function checkDepth(relation: Relation): Relation {
  if (depthOf(relation.plan) <= MAX_DEPTH) return relation;
  throw new MillraceError(
    'NESTING_TOO_DEEP',
    'The query chains more steps than the limit: about 500 joins, or 1,000 common tables. Cache a frame part of the way.',
  );
}

function depthOf(plan: Plan): number {
  const own = plan.kind === 'join' ? JOIN_DEPTH : 1;
  const depth = depths.get(plan) ?? own + inputsOf(plan).reduce((most, input) => Math.max(most, depthOf(input)), 0);
  depths.set(plan, depth);
  return depth;
}
