import type { BlockRun } from '../io/memory/block-source.js';
import type { RepartitionNode } from '../plan/plan.js';
import type { Block } from '../stage/block.js';
import { arrange, type Flow, flowOfRuns, partitionCount } from './flow.js';
import { arrangeKeyed } from './keyed-flow.js';
import type { NodeRun } from './node-run.js';
import { flowOfBuckets, rowsIn, shuffle } from './shuffle/shuffle.js';
import { BUCKETS } from './shuffle/shuffle-writer.js';

export async function runRepartition(node: RepartitionNode, { stages, input, wanted }: NodeRun): Promise<Flow> {
  const { count, keys } = node;
  const source = await input(node.input);
  if (keys === undefined && partitionCount(source) <= count) return source;
  if (keys === undefined || keys.length === 0) {
    const flow = arrange(source, wanted(node));
    return flowOfRuns(cutEvenly(await stages.materialize(flow), count), flow.columns);
  }
  const { flow } = arrangeKeyed(source, keys, wanted(node));
  const outputs = await shuffle(stages, flow, { by: 'hash', keys: keys.length });
  const partitions = Array.from({ length: count }, (_, at) => {
    const range = { from: Math.floor((at * BUCKETS) / count), to: Math.floor(((at + 1) * BUCKETS) / count) };
    return { input: range, rows: rowsIn(outputs, range) };
  });
  return flowOfBuckets(outputs, partitions, flow.columns);
}

/** All workers see all blocks, so rows need not move to be spread evenly, and they keep their order. */
function cutEvenly(blocks: readonly Block[], count: number): BlockRun[][] {
  const total = blocks.reduce((rows, block) => rows + block.rows, 0);
  const boundary = (partition: number): number => Math.ceil((partition * total) / count);
  const partitions: BlockRun[][] = Array.from({ length: count }, () => []);
  let partition = 0;
  let first = 0;
  for (const block of blocks) {
    for (let start = 0; start < block.rows; ) {
      while (boundary(partition + 1) <= first + start) partition++;
      const end = Math.min(block.rows, boundary(partition + 1) - first);
      partitions[partition].push({ block, start, end });
      start = end;
    }
    first += block.rows;
  }
  return partitions;
}
