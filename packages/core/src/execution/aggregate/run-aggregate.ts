import type { AggregateFunction } from '../../functions/definition.js';
import { lookUpFunction } from '../../functions/registry.js';
import { describeArgument } from '../../plan/emit-expression.js';
import type { AggregateCall, Expression } from '../../plan/expression.js';
import type { AggregateNode } from '../../plan/plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { arrange, type Flow, flowOf, joinFlows, partitionCount, sourceRows, withStep } from '../flow.js';
import { placeIn } from '../keyed-flow.js';
import type { NodeRun } from '../node-run.js';
import { operatorStep, sinkCall } from '../pipeline-task.js';
import { bucketReader, bucketStreamer, rowsIn } from '../shuffle/buckets.js';
import { countPartitions, type ShufflePart } from '../shuffle/cut-shuffle.js';
import { shuffle, spreadShuffle } from '../shuffle/shuffle.js';
import { finishGroupsOperator, preAggregateSink } from './aggregate-operators.js';
import type { AggregateSpec } from './group-table.js';
import { findDispatch } from './value-dispatch.js';

/** Each task may hand on every group, so there are fewer of these tasks than of others. */
const FEWEST_PARTIAL_TASKS = 8;
/** A small merge is still spread over this many tasks, as long as each gets a quarter of the usual rows. */
const FEWEST_MERGE_TASKS = 16;

export async function runAggregate(node: AggregateNode, { stages, input }: NodeRun): Promise<Flow> {
  const layout = node.keys.map(({ expression }) => expression);
  const keys = layout.map(({ type }) => type);
  const place = placeIn(layout);
  const { calls, dispatch } = findDispatch(
    node.aggregates.map(({ expression }) => expression),
    place,
  );
  const spec = { keys, aggregates: calls.map((call) => specOf(call, place)), dispatch };
  const flow = arrange(await input(node.input), layout);
  const finish = (groups: Flow, merges: boolean): Flow =>
    withStep(groups, operatorStep(finishGroupsOperator, { ...spec, merges }), outputOf(node));
  const { reduceRows, partialGroups, taskBytes } = stages.tuning;
  if (partitionCount(flow) === 1 && sourceRows(flow) <= reduceRows) return finish(flow, false);

  // A pivot's partial groups would be far larger than its rows.
  const merges = calls.every(isMergeable) && !(dispatch && keys.length > 0);
  const outputs = merges
    ? await stages.run(
        flow,
        sinkCall(preAggregateSink, { ...spec, mostGroups: partialGroups, mostKeyBytes: taskBytes / 2 }),
        {
          fewestTasks: FEWEST_PARTIAL_TASKS,
          joinsPartitions: true,
        },
      )
    : await shuffle(stages, flow, { by: 'hash', keys: keys.length });
  const rows = rowsIn(outputs);
  const taskRows = Math.min(reduceRows, Math.max(reduceRows / 4, rows / FEWEST_MERGE_TASKS));
  const parts = await spreadShuffle(stages, outputs, keys.length, taskRows);
  stages.note(`${rows} ${merges ? 'partial groups' : 'rows'} shuffled into ${countPartitions(parts)} partitions`);
  return finish(joinFlows(parts.map(flowOfPart), []), merges);
}

/** An oversized bucket has few groups, so only its rows must be kept out of memory. */
function flowOfPart({ outputs, partitions, isOversized }: ShufflePart): Flow {
  return flowOf('shuffle', { reader: isOversized ? bucketStreamer : bucketReader, common: outputs, partitions }, []);
}

function isMergeable({ name, distinct }: AggregateCall): boolean {
  return !distinct && (lookUpFunction(name) as AggregateFunction).mergeable;
}

function specOf(
  { name, type, args, filter, distinct }: AggregateCall,
  place: (expression: Expression) => number,
): AggregateSpec {
  const described = args.map((arg) => ({ type: arg.type, constant: describeArgument(arg).constant }));
  return {
    call: { name, args: described, returns: type },
    args: args.map(place),
    filter: filter && place(filter),
    distinct,
  };
}
