import { describeNode } from '../plan/format-plan.js';
import type { Plan } from '../plan/plan.js';
import { inputsOf } from '../plan/plan-tree.js';
import type { WatchedOperator } from '../stage/watcher.js';
import type { Profile } from './profile.js';

/** A cached frame is a leaf: it is optimized when it is filled, and is then a plan of its own. */
export function watchedPlan(plan: Plan, profile: Profile): WatchedOperator[] {
  const nodes = [plan];
  const shared = new Set<Plan>();
  const operators: WatchedOperator[] = [];
  for (const node of nodes) {
    const isNewlyShared = node.kind === 'cache' && node.scope === 'query' && !shared.has(node.plan);
    if (isNewlyShared) shared.add(node.plan);
    const inputs = (isNewlyShared ? [node.plan] : inputsOf(node)).map((input) => nodes.push(input) - 1);
    operators.push({ description: describeNode(node), inputs, figures: profile.forNode(node).figures });
  }
  return operators;
}
