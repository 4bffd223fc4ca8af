import type { Plan } from '../plan/plan.js';
import { mapInputs } from '../plan/plan-tree.js';

/** A local rewrite. It looks at one node, and gives that same node if it has nothing to change. */
export interface Rule {
  readonly name: string;
  rewrite(plan: Plan): Plan;
}

/** Rules that undo each other would otherwise never stop. A plan is right after any number of rounds. */
const MOST_ROUNDS = 20;

/** Applies a rule to each node once, inputs first. A plan that is used twice stays one plan. */
export function applyOnce(root: Plan, rule: Rule): Plan {
  const done = new Map<Plan, Plan>();
  const visit = (plan: Plan): Plan => {
    const rewritten = done.get(plan) ?? rule.rewrite(mapInputs(plan, visit));
    done.set(plan, rewritten);
    return rewritten;
  };
  return visit(root);
}

/** Applies rules from the root down, so that what one pushes down is met again, until nothing changes. */
export function applyUntilStable(root: Plan, rules: readonly Rule[]): Plan {
  const visit = (plan: Plan): Plan =>
    mapInputs(
      rules.reduce((node, rule) => rule.rewrite(node), plan),
      visit,
    );
  let plan = root;
  for (let round = 0, before: Plan | undefined; plan !== before && round < MOST_ROUNDS; round++) {
    before = plan;
    plan = visit(plan);
  }
  return plan;
}
