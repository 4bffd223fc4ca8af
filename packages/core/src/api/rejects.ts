import { valuesSource } from '../io/memory/block-source.js';
import { REJECTS_SCHEMA } from '../io/text/malformed.js';
import { type Relation, scanRelation } from '../plan/analyzer/relation.js';
import { setOperation } from '../plan/analyzer/set-operation.js';
import type { Plan } from '../plan/plan.js';
import { inputsOf } from '../plan/plan-tree.js';
import type { DataSource } from '../stage/source.js';

/** The malformed rows of every text file that a relation reads, each source once. */
export function rejectsOf({ plan }: Relation): Relation {
  const sources = new Set<DataSource>();
  const plans = new Set<Plan>([plan]);
  for (const node of plans) {
    if (node.kind === 'scan') sources.add(node.source);
    for (const input of node.kind === 'cache' ? [node.plan] : inputsOf(node)) plans.add(input);
  }
  const rejects = [...sources].flatMap((source) => source.rejects?.() ?? []);
  if (rejects.length === 0) return scanRelation(valuesSource(REJECTS_SCHEMA, []));
  return rejects.map(scanRelation).reduce((all, next) => setOperation('union', true, all, next));
}
