import { readValues } from '../../columnar/read-values.js';
import { lookUpFunction } from '../../functions/registry.js';
import { type AggregateCall, type Binding, type Expression, literal, type WindowCall } from '../../plan/expression.js';
import { fingerprint, isRandom } from '../../plan/expression-tree.js';
import type { Plan, WindowNode } from '../../plan/plan.js';
import { columnsOf } from '../../plan/plan-tree.js';
import { readBlock } from '../../stage/block.js';
import { runAggregate } from '../aggregate/run-aggregate.js';
import {
  arrange,
  type Flow,
  flowOf,
  flowOfBlocks,
  isStored,
  joinFlows,
  partitionCount,
  sourceRows,
  withPending,
  withStep,
} from '../flow.js';
import type { NodeRun } from '../node-run.js';
import { operatorStep, sinkCall } from '../pipeline-task.js';
import { rowsIn } from '../shuffle/buckets.js';
import { countPartitions } from '../shuffle/cut-shuffle.js';
import { shuffle, spreadShuffle } from '../shuffle/shuffle.js';
import { sortFlow } from '../sort/run-sort.js';
import { layOutWindow } from './window-layout.js';
import { topRowsSink, windowedBucketReader, windowOperator } from './window-operators.js';
import type { WindowSpec } from './window-spec.js';

/** Brings each partition of the window to one task, by the cheapest way that its input allows. */
export async function runWindow(node: WindowNode, run: NodeRun): Promise<Flow> {
  const { stages } = run;
  const carried = run.wanted(node.input);
  const output = [...carried, ...columnsOf(node.functions)];
  const { layout, spec } = layOutWindow(node, carried);
  const flow = arrange(await run.input(node.input), layout);
  const inPlace = (rows: Flow, more?: Partial<WindowSpec>): Flow =>
    withStep(rows, operatorStep(windowOperator, { ...spec, ...more }), output);
  const isSmall = partitionCount(flow) === 1 && sourceRows(flow) <= stages.tuning.reduceRows;
  if (isSmall || isPartitionedBy(node.input, layout.slice(0, spec.partitionKeys))) return inPlace(flow);

  if (spec.partitionKeys > 0 || spec.top) {
    const outputs = spec.top
      ? await stages.run(flow, sinkCall(topRowsSink, spec.top), { joinsPartitions: true })
      : await shuffle(stages, flow, { by: 'hash', keys: spec.partitionKeys });
    const parts = await spreadShuffle(stages, outputs, spec.partitionKeys);
    stages.note(`${rowsIn(outputs)} rows shuffled into ${countPartitions(parts)} partitions`);
    const flows = parts.map(({ outputs: shuffle, partitions }) =>
      flowOf('window', { reader: windowedBucketReader, common: { ...spec, shuffle }, partitions }, output),
    );
    return joinFlows(flows, output);
  }

  if (node.functions.every(({ expression }) => isTotal(expression))) return withTotals(node, flow, spec, run);
  const sorting = { orders: spec.orders, output: [...flow.columns.keys()] };
  const sorted = spec.orders.length > 0 ? await sortFlow(stages, flow, sorting, true) : flow;
  if (!node.functions.every(({ expression }) => needsOnlyPlace(expression))) {
    stages.note('one partition');
    return inPlace(await stages.gather(sorted));
  }
  const taskStarts = [0];
  for (const { scan } of sorted.pipelines)
    for (const { rows } of scan.partitions) taskStarts.push(taskStarts[taskStarts.length - 1] + rows);
  if (taskStarts.length <= 2) return inPlace(sorted);
  // Each pipeline counts its own tasks, since a union above would renumber the partitions of the whole.
  const pipelines = sorted.pipelines.flatMap((pipeline) => {
    const own = [...taskStarts.splice(0, pipeline.scan.partitions.length), taskStarts[taskStarts.length - 1]];
    return inPlace({ ...sorted, pipelines: [pipeline] }, { taskStarts: own }).pipelines;
  });
  return { pipelines, columns: output, pending: [] };
}

/** Whether an earlier window has already brought rows with equal keys together. */
function isPartitionedBy(plan: Plan, keys: readonly Expression[]): boolean {
  if (plan.kind === 'compute' || plan.kind === 'filter' || plan.kind === 'project')
    return isPartitionedBy(plan.input, keys);
  const earlier = plan.kind === 'window' ? plan.functions[0].expression.partitionBy : [];
  const prints = new Set(keys.map((key) => fingerprint(key)));
  return earlier.length > 0 && earlier.every((key) => !isRandom(key) && prints.has(fingerprint(key)));
}

/** The ranges of a sort never part rows that tie, so these need only the number of rows in the ranges before. */
function needsOnlyPlace({ name }: WindowCall): boolean {
  return ['row_number', 'rank', 'percent_rank', 'cume_dist', 'ntile'].includes(name);
}

function isTotal({ name, orderBy, frame }: WindowCall): boolean {
  return (
    lookUpFunction(name).kind === 'aggregate' &&
    orderBy.length === 0 &&
    frame.start.kind === 'unbounded' &&
    frame.end.kind === 'unbounded'
  );
}

/** Aggregates over all rows are computed in parallel, and then added to each row as constants. */
async function withTotals(node: WindowNode, computed: Flow, spec: WindowSpec, { stages }: NodeRun): Promise<Flow> {
  const flow = isStored(computed) ? computed : flowOfBlocks(await stages.materialize(computed), computed.columns);
  const aggregates = node.functions.map(({ column, expression: { name, type, args } }, at): Binding<AggregateCall> => {
    const { args: positions, filter } = spec.functions[at];
    const read = args.map((arg, number) => flow.columns[positions[number] ?? -1] ?? arg);
    return {
      column,
      expression: { kind: 'aggregate', name, type, args: read, distinct: false, filter: flow.columns[filter ?? -1] },
    };
  });
  const totals = await runAggregate(
    { kind: 'aggregate', input: node.input, keys: [], aggregates },
    { stages, input: async () => flow, wanted: () => [] },
  );
  const [{ columns }] = (await stages.materialize(totals)).flatMap(readBlock);
  return withPending(
    flow,
    aggregates.map(({ column }, at) => ({ column, expression: literal(column.type, readValues(columns[at])[0]) })),
  );
}
