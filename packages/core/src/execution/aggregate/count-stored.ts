import { valuesSource } from '../../io/memory/block-source.js';
import type { AggregateNode } from '../../plan/plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Job } from '../../stage/job.js';
import { type Flow, flowOf, isStored, sourceRows } from '../flow.js';

/** Stored rows have been counted already. */
export function isCountOfStored({ keys, aggregates }: AggregateNode, input: Flow): boolean {
  const countsRows = aggregates.every(
    ({ expression: { name, args, filter } }) => name === 'count' && args.length === 0 && filter === undefined,
  );
  return keys.length === 0 && countsRows && isStored(input);
}

export async function countStored(node: AggregateNode, input: Flow, job: Job): Promise<Flow> {
  const output = outputOf(node);
  const source = valuesSource(output, [output.map(() => sourceRows(input))]);
  return flowOf(
    'memory',
    await source.open({ columns: [...output.keys()], filters: [], limit: undefined }, job),
    output,
  );
}
