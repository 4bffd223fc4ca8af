import type { SortKey } from '../../plan/expression.js';
import type { SortNode, TopKNode } from '../../plan/plan.js';
import {
  arrange,
  type Flow,
  flowOfBlocks,
  flowOfHeld,
  isStored,
  joinFlows,
  partitionCount,
  sourceBytes,
  sourceRows,
  withStep,
} from '../flow.js';
import { arrangeKeyed } from '../keyed-flow.js';
import type { NodeRun } from '../node-run.js';
import { operatorStep, sinkCall } from '../pipeline-task.js';
import { cutShuffle, workingBytes } from '../shuffle/cut-shuffle.js';
import { flowOfSlices, shuffle } from '../shuffle/shuffle.js';
import { BUCKETS } from '../shuffle/shuffle-writer.js';
import type { StageRunner } from '../stage-runner.js';
import type { SortOrder } from './key-words.js';
import {
  boundsSink,
  type SortSpec,
  sampleOperator,
  sortedBucketReader,
  sortOperator,
  topKOperator,
} from './sort-operators.js';

const SAMPLES_PER_BUCKET = 32;

export function ordersOf(keys: readonly SortKey[]): SortOrder[] {
  return keys.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
}

export async function runSort(node: SortNode, { stages, input, wanted }: NodeRun): Promise<Flow> {
  const columns = wanted(node);
  const { flow, positions } = arrangeKeyed(
    await input(node.input),
    node.keys.map((key) => key.expression),
    columns,
  );
  const sorted = await sortFlow(stages, flow, { orders: ordersOf(node.keys), output: positions });
  return { ...sorted, columns };
}

/**
 * Samples the keys, shuffles rows into ranges of them, and sorts each range by itself. `flow` must be arranged with its
 * keys first. Each partition of the result knows its exact number of rows. Rows that tie are parted only if they are
 * too many for one task.
 */
export async function sortFlow(stages: StageRunner, computed: Flow, spec: SortSpec): Promise<Flow> {
  const { orders } = spec;
  const { reduceRows, taskBytes } = stages.tuning;
  const columns = spec.output.map((position) => computed.columns[position]);
  // The rows are read twice, so they are computed first.
  const flow = isStored(computed) ? computed : flowOfBlocks(await stages.materialize(computed), computed.columns);
  const rows = sourceRows(flow);
  if (rows <= reduceRows && workingBytes(rows, sourceBytes(flow)) <= taskBytes)
    return withStep(await stages.gather(flow), operatorStep(sortOperator, spec), columns);

  const keys = arrange(flow, flow.columns.slice(0, orders.length));
  const every = Math.ceil(rows / (BUCKETS * SAMPLES_PER_BUCKET));
  const sample = await stages.gather(withStep(keys, operatorStep(sampleOperator, every)));
  const [{ bounds, tiedBuckets }] = await stages.run(sample, sinkCall(boundsSink, orders));
  const outputs = await shuffle(stages, flow, { by: 'range', orders, bounds });
  const flows: Flow[] = [];
  for (const { partitions, isOversized } of cutShuffle(outputs, stages.tuning)) {
    if (!isOversized) {
      flows.push(
        flowOfHeld('sort', { reader: sortedBucketReader, common: { ...spec, shuffle: outputs }, partitions }, columns),
      );
      continue;
    }
    const range = partitions[0].input;
    const slices = flowOfSlices(stages, outputs, range, flow.columns);
    flows.push(
      tiedBuckets.includes(range.from)
        ? withStep(slices, { kind: 'pick', positions: spec.output }, columns)
        : await sortFlow(stages, slices, spec),
    );
  }
  const sorted = joinFlows(flows, columns);
  stages.note(`range shuffle into ${partitionCount(sorted)} partitions`);
  return sorted;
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
