import type { SortKey } from '../../plan/expression.js';
import type { SortNode, TopKNode } from '../../plan/plan.js';
import { arrange, type Flow, flowOf, flowOfBlocks, isStored, partitionCount, sourceRows, withStep } from '../flow.js';
import { arrangeKeyed } from '../keyed-flow.js';
import type { NodeRun } from '../node-run.js';
import { operatorStep, sinkCall } from '../pipeline-task.js';
import { bucketRanges, shuffle } from '../shuffle/shuffle.js';
import { BUCKETS } from '../shuffle/shuffle-writer.js';
import type { SortOrder } from './key-words.js';
import { boundsSink, sampleOperator, sortedBucketReader, sortOperator, topKOperator } from './sort-operators.js';

const SAMPLES_PER_BUCKET = 32;

export function ordersOf(keys: readonly SortKey[]): SortOrder[] {
  return keys.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
}

/** Samples the keys, shuffles rows into ranges of them, and sorts each range by itself. */
export async function runSort(node: SortNode, { stages, input, wanted }: NodeRun): Promise<Flow> {
  const columns = wanted(node);
  const orders = ordersOf(node.keys);
  const keyed = arrangeKeyed(
    await input(node.input),
    node.keys.map((key) => key.expression),
    columns,
  );
  const spec = { orders, output: keyed.positions };
  // The rows are read twice, so they are computed first.
  const flow = isStored(keyed.flow)
    ? keyed.flow
    : flowOfBlocks(await stages.materialize(keyed.flow), keyed.flow.columns);
  const rows = sourceRows(flow);
  if (rows <= stages.tuning.reduceRows)
    return withStep(await stages.gather(flow), operatorStep(sortOperator, spec), columns);

  const keys = arrange(flow, flow.columns.slice(0, orders.length));
  const every = Math.ceil(rows / (BUCKETS * SAMPLES_PER_BUCKET));
  const sample = await stages.gather(withStep(keys, operatorStep(sampleOperator, every)));
  const [bounds] = await stages.run(sample, sinkCall(boundsSink, orders));
  const outputs = await shuffle(stages, flow, { by: 'range', orders, bounds });
  const partitions = bucketRanges(outputs, stages.tuning.reduceRows);
  stages.note(`range shuffle into ${partitions.length} partitions`);
  return flowOf('sort', { reader: sortedBucketReader, common: { ...spec, shuffle: outputs }, partitions }, columns);
}

/** Each partition keeps its own best rows, and one task picks among those. */
export async function runTopK(node: TopKNode, { stages, input, wanted }: NodeRun): Promise<Flow> {
  const { flow } = arrangeKeyed(
    await input(node.input),
    node.keys.map((key) => key.expression),
    wanted(node),
  );
  const step = operatorStep(topKOperator, { orders: ordersOf(node.keys), count: node.count });
  const best = withStep(flow, step);
  return partitionCount(flow) === 1 ? best : withStep(await stages.gather(best), step);
}
