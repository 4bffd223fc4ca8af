import type { Rule } from './rule.js';

/** After `unpersist`, frames that were made from the cached one compute it like any other input. */
export const dropReleasedCache: Rule = {
  name: 'drop-released-cache',
  rewrite: (plan) => (plan.kind === 'cache' && plan.slot.isReleased ? plan.plan : plan),
};
