import type { Plan } from '../plan/plan.js';

/** A local rewrite. It looks at one node, and gives that same node if it has nothing to change. */
export interface Rule {
  readonly name: string;
  rewrite(plan: Plan): Plan;
}
