import { sliceBatch } from '../columnar/slice.js';
import type { LimitNode } from '../plan/plan.js';
import type { BlockRun } from '../stage/block.js';
import { exported } from '../stage/exported.js';
import type { Batches } from '../stage/source.js';
import { arrange, type Flow, flowOfRuns, withStep } from './flow.js';
import type { NodeRun } from './node-run.js';
import { operatorStep } from './pipeline-task.js';
import { blockSink } from './sinks.js';

export async function* takeFirst(input: Batches, count: number): Batches {
  let left = count;
  for await (const batch of input) {
    yield batch.length <= left ? batch : sliceBatch(batch, 0, left);
    left -= batch.length;
    if (left <= 0) return;
  }
}

/** Runs partitions in order, and no more of them than it takes to fill the limit. */
export async function runLimit(node: LimitNode, { stages, input, wanted }: NodeRun): Promise<Flow> {
  const columns = wanted(node);
  if (node.count === 0) return flowOfRuns([], columns);
  const last = node.offset + node.count;
  const flow = withStep(
    arrange(await input(node.input), columns),
    operatorStep(exported(import.meta.url, takeFirst), last),
  );
  const partitions: BlockRun[][] = [];
  let seen = 0;
  for await (const block of stages.stream(flow, blockSink)) {
    const run = { block, start: Math.max(0, node.offset - seen), end: Math.min(block.rows, last - seen) };
    if (run.start < run.end) partitions.push([run]);
    seen += block.rows;
    if (seen >= last) break;
  }
  return flowOfRuns(partitions, columns);
}
