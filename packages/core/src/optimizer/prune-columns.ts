import { withChanges, withoutUnused } from '../plan/expression-tree.js';
import type { Plan, ProjectNode } from '../plan/plan.js';
import { idsOf, idsReadBy, mapInputs, outputOf } from '../plan/plan-tree.js';

/** Leaves out the columns that nothing above uses, down to the scans. Unlike a rule, it works from the root. */
export function pruneColumns(plan: Plan, wanted: ReadonlySet<number>): Plan {
  return pruningTo(wanted)(plan);
}

/** Plans may be thousands of steps deep, so what recurses here is kept small. */
function pruningTo(wanted: ReadonlySet<number>): (plan: Plan) => Plan {
  return (plan) => {
    const node = withoutUnwanted(plan, wanted);
    if (node.kind === 'union') return pruneUnion(node);
    return unlessIdle(mapInputs(node, pruningTo(neededBelow(node, wanted))), wanted);
  };
}

function pruneUnion(node: Extract<Plan, { kind: 'union' }>): Plan {
  return { ...node, inputs: node.inputs.map((input, at) => pruneColumns(input, idsOf(node.columns[at]))) };
}

function neededBelow(node: Plan, wanted: ReadonlySet<number>): Set<number> {
  const read = idsReadBy(node, wanted);
  // Which rows a sample draws depends on their order, which must not depend on the columns that are used later.
  if (node.kind === 'sample' && !keepsSourceOrder(node.input))
    for (const id of idsOf(outputOf(node.input))) read.add(id);
  return read;
}

function unlessIdle(node: Plan, wanted: ReadonlySet<number>): Plan {
  if (node.kind === 'compute' && node.bindings.length === 0) return node.input;
  if (node.kind === 'window' && node.functions.length === 0) return node.input;
  const addsNothing = node.kind === 'mapBatches' && node.appends && !node.output.some(({ id }) => wanted.has(id));
  return addsNothing ? node.input : node;
}

function withoutUnwanted(plan: Plan, wanted: ReadonlySet<number>): Plan {
  const keeps = 'output' in plan ? plan.output.map(({ id }) => wanted.has(id)) : [];
  const kept = <T>(items: readonly T[]): T[] => items.filter((_, at) => keeps[at]);
  switch (plan.kind) {
    case 'scan':
      return { ...plan, output: kept(plan.output), positions: kept(plan.positions) };
    case 'project':
      return { ...plan, output: kept(plan.output), columns: kept(plan.columns) };
    case 'union':
      return { ...plan, output: kept(plan.output), columns: plan.columns.map(kept) };
    case 'expand':
      return { ...plan, output: kept(plan.output), projections: plan.projections.map(kept) };
    case 'cache':
      if (plan.scope === 'frame') return plan;
      return { ...plan, plan: withoutUnwanted(plan.plan, wanted) as ProjectNode };
    case 'aggregate':
      return withChanges(plan, { aggregates: plan.aggregates.filter(({ column }) => wanted.has(column.id)) });
    case 'window':
      return withChanges(plan, { functions: plan.functions.filter(({ column }) => wanted.has(column.id)) });
    case 'compute':
      return withChanges(plan, { bindings: withoutUnused(plan.bindings, wanted) });
    default:
      return plan;
  }
}

function keepsSourceOrder(plan: Plan): boolean {
  const { kind } = plan;
  if (kind === 'compute' || kind === 'project' || kind === 'filter' || kind === 'sample')
    return keepsSourceOrder(plan.input);
  return kind === 'scan' || (kind === 'cache' && plan.scope === 'frame');
}
