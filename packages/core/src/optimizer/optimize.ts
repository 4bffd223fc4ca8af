import type { Plan, ProjectNode } from '../plan/plan.js';
import { idsOf, mapInputs } from '../plan/plan-tree.js';
import { fuseSortAndLimit } from './fuse-sort-and-limit.js';
import { limitWindowRanks } from './limit-window-ranks.js';
import { pruneColumns } from './prune-columns.js';
import { readClock } from './read-clock.js';
import type { Rule } from './rule.js';
import { removeSubqueries } from './subqueries/remove-subqueries.js';

/** With `optimizes` off, it makes only the changes without which a plan cannot run. */
export function optimize(root: ProjectNode, optimizes: boolean): ProjectNode {
  const runnable = applyRule(removeSubqueries(root), readClock(Date.now()));
  if (!optimizes) return runnable as ProjectNode;
  return applyRule(
    pruneColumns(applyRule(runnable, fuseSortAndLimit), idsOf(root.output)),
    limitWindowRanks,
  ) as ProjectNode;
}

function applyRule(plan: Plan, rule: Rule): Plan {
  return rule.rewrite(mapInputs(plan, (input) => applyRule(input, rule)));
}
