import type { CacheNode, CacheSlot, Plan, ProjectNode } from '../plan/plan.js';
import { inputsOf, mapInputs, outputOf, project } from '../plan/plan-tree.js';

/**
 * Makes a plan that is used twice in a query into a cache for that query. `improve` is then applied to the root and to
 * each such plan by itself, cut down to the columns that any of its users reads.
 */
export function shareRepeatedPlans(root: ProjectNode, improve: (tree: ProjectNode) => ProjectNode): ProjectNode {
  const { tree, shared } = cutAtRepeats(root);
  if (shared.length === 0) return improve(root);
  const readIds = new Map(shared.map(({ slot }) => [slot, new Set<number>()]));
  const improveAndNote = (plan: ProjectNode): ProjectNode => {
    const improved = improve(plan);
    noteReads(improved, readIds);
    return improved;
  };
  const improvedRoot = improveAndNote(tree as ProjectNode);
  const plans = new Map<CacheSlot, ProjectNode>();
  // Outer ones first, since they are among the users of the inner.
  for (const { slot, plan } of shared.toReversed()) {
    plans.set(
      slot,
      improveAndNote(
        project(
          plan.input,
          plan.output.filter(({ id }) => readIds.get(slot)?.has(id)),
        ),
      ),
    );
  }
  const link = (plan: Plan): Plan =>
    plan.kind === 'cache' ? { ...plan, plan: plans.get(plan.slot) ?? plan.plan } : mapInputs(plan, link);
  for (const { slot } of shared) plans.set(slot, link(plans.get(slot) as ProjectNode) as ProjectNode);
  return link(improvedRoot) as ProjectNode;
}

/** `shared` lists inner plans before those that use them. */
function cutAtRepeats(root: Plan): { tree: Plan; shared: CacheNode[] } {
  const uses = new Map<Plan, number>();
  const count = (plan: Plan): void => {
    uses.set(plan, (uses.get(plan) ?? 0) + 1);
    if (uses.get(plan) === 1) for (const input of inputsOf(plan)) count(input);
  };
  count(root);

  const caches = new Map<Plan, CacheNode>();
  const cut = (plan: Plan): Plan => {
    const known = caches.get(plan);
    if (known) return known;
    const inner = mapInputs(plan, cut);
    if (uses.get(plan) === 1 || onlyReads(inner)) return inner;
    const slot = { blocks: undefined, filling: undefined, isReleased: false };
    const cache: CacheNode = { kind: 'cache', plan: project(inner, outputOf(inner)), slot, scope: 'query' };
    caches.set(plan, cache);
    return cache;
  };
  return { tree: cut(root), shared: [...caches.values()] };
}

/** A source is better read again, with each user's own columns and filters, than copied whole into memory. */
function onlyReads(plan: Plan): boolean {
  return plan.kind === 'project' ? onlyReads(plan.input) : plan.kind === 'scan' || plan.kind === 'cache';
}

function noteReads(plan: Plan, readIds: ReadonlyMap<CacheSlot, Set<number>>): void {
  if (plan.kind === 'cache') for (const { id } of plan.plan.output) readIds.get(plan.slot)?.add(id);
  for (const input of inputsOf(plan)) noteReads(input, readIds);
}
