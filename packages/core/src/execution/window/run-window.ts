import type { Expression } from '../../plan/expression.js';
import { fingerprint, isRandom } from '../../plan/expression-tree.js';
import type { Plan, WindowNode } from '../../plan/plan.js';
import { columnsOf } from '../../plan/plan-tree.js';
import { storedPart } from '../aggregate/plan-over-flow.js';
import {
  arrange,
  type Flow,
  flowOfHeld,
  joinFlows,
  type Pipeline,
  partitionCount,
  sourceRows,
  withStep,
} from '../flow.js';
import type { NodeRun } from '../node-run.js';
import { operatorStep, sinkCall } from '../pipeline-task.js';
import { rowsIn } from '../shuffle/buckets.js';
import { countPartitions } from '../shuffle/cut-shuffle.js';
import { shuffle, spreadShuffle } from '../shuffle/shuffle.js';
import { runInSlices } from './slices/run-in-slices.js';
import { layOutWindow } from './window-layout.js';
import { topRowsSink, windowedBucketReader, windowOperator } from './window-operators.js';
import { isTotal, withTotals } from './window-totals.js';

/** No partition of the window that made it is shared by two tasks. The mark stays on while steps are added. */
interface WholePipeline extends Pipeline {
  readonly holdsWholePartitions: true;
}

/** Brings each partition of the window to one task, by the cheapest way that its input allows, if it fits there. */
export async function runWindow(node: WindowNode, run: NodeRun): Promise<Flow> {
  const { stages } = run;
  const carried = run.wanted(node.input);
  const output = [...carried, ...columnsOf(node.functions)];
  const { layout, spec } = layOutWindow(node, carried);
  const flow = arrange(await run.input(node.input), layout);
  const inPlace = (rows: Flow): Flow => withStep(rows, operatorStep(windowOperator, spec), output);
  const inManyTasks = async (rows: Flow): Promise<Flow> => {
    if (!node.functions.every(({ expression }) => isTotal(expression))) return runInSlices(stages, rows, spec, output);
    return { ...(await withTotals(stages, rows, spec, node)), columns: output };
  };
  if (partitionCount(flow) === 1 && sourceRows(flow) <= stages.tuning.reduceRows) return inPlace(flow);
  if (spec.partitionKeys === 0 && !spec.top) return inManyTasks(flow);

  const isPartitioned = isPartitionedBy(node.input, layout.slice(0, spec.partitionKeys));
  const isInPlace = (pipeline: Pipeline): boolean => isPartitioned && 'holdsWholePartitions' in pipeline;
  const flows = [inPlace({ ...flow, pipelines: flow.pipelines.filter(isInPlace) })];
  const rest = { ...flow, pipelines: flow.pipelines.filter((pipeline) => !isInPlace(pipeline)) };
  if (rest.pipelines.length === 0) return flows[0];

  const outputs = spec.top
    ? await stages.run(rest, sinkCall(topRowsSink, spec.top), { joinsPartitions: true })
    : await shuffle(stages, rest, { by: 'hash', keys: spec.partitionKeys });
  const parts = await spreadShuffle(stages, outputs, spec.partitionKeys);
  stages.note(`${rowsIn(outputs)} rows shuffled into ${countPartitions(parts)} partitions`);
  for (const part of parts) {
    const scan = {
      reader: windowedBucketReader,
      common: { ...spec, shuffle: part.outputs },
      partitions: part.partitions,
    };
    flows.push(
      part.isOversized
        ? await inManyTasks(storedPart(stages, part, flow.columns))
        : markedWhole(flowOfHeld('window', scan, output)),
    );
  }
  return joinFlows(flows, output);
}

function markedWhole(flow: Flow): Flow {
  const pipelines = flow.pipelines.map((pipeline): WholePipeline => ({ ...pipeline, holdsWholePartitions: true }));
  return { ...flow, pipelines };
}

/** Whether rows with equal keys share a partition of the window before. */
function isPartitionedBy(plan: Plan, keys: readonly Expression[]): boolean {
  if (plan.kind === 'compute' || plan.kind === 'filter' || plan.kind === 'project')
    return isPartitionedBy(plan.input, keys);
  const earlier = plan.kind === 'window' ? plan.functions[0].expression.partitionBy : [];
  const prints = new Set(keys.map((key) => fingerprint(key)));
  return earlier.length > 0 && earlier.every((key) => !isRandom(key) && prints.has(fingerprint(key)));
}
