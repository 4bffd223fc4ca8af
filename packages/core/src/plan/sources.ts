import type { DataSource } from '../stage/source.js';
import type { Plan } from './plan.js';
import { inputsOf } from './plan-tree.js';

/** The sources that a plan reads, each once, those behind its caches too. */
export function sourcesOf(plan: Plan): DataSource[] {
  const sources = new Set<DataSource>();
  const plans = new Set<Plan>([plan]);
  for (const node of plans) {
    if (node.kind === 'scan') sources.add(node.source);
    for (const input of node.kind === 'cache' ? [node.plan] : inputsOf(node)) plans.add(input);
  }
  return [...sources];
}
