import { readValues } from '../../columnar/read-values.js';
import { lookUpFunction } from '../../functions/registry.js';
import { joinOnKeys } from '../../optimizer/split-distinct-aggregate.js';
import { literal, newBinding, type WindowCall } from '../../plan/expression.js';
import type { AggregateNode, WindowNode } from '../../plan/plan.js';
import { columnsOf, outputOf } from '../../plan/plan-tree.js';
import { readBlock } from '../../stage/block.js';
import { callOver, planOfFlow } from '../aggregate/plan-over-flow.js';
import { runAggregate } from '../aggregate/run-aggregate.js';
import { arrange, type Flow, flowOfBlocks, isStored } from '../flow.js';
import { runJoin } from '../join/run-join.js';
import type { NodeRun } from '../node-run.js';
import type { StageRunner } from '../stage-runner.js';
import type { WindowSpec } from './window-spec.js';

export function isTotal({ name, orderBy, frame }: WindowCall): boolean {
  return (
    lookUpFunction(name).kind === 'aggregate' &&
    orderBy.length === 0 &&
    frame.start.kind === 'unbounded' &&
    frame.end.kind === 'unbounded'
  );
}

/** Aggregates of whole partitions need no sort. They are computed as groups, and then added to each row. */
export async function withTotals(
  stages: StageRunner,
  computed: Flow,
  spec: WindowSpec,
  node: WindowNode,
): Promise<Flow> {
  const flow = isStored(computed) ? computed : flowOfBlocks(await stages.materialize(computed), computed.columns);
  const input = planOfFlow(flow, node.input);
  const partitionKeys = flow.columns.slice(0, spec.partitionKeys);
  const keys = partitionKeys.map((key) => newBinding(key.name, key));
  const aggregates = node.functions.map(({ column }, at) => ({
    column,
    expression: callOver(flow.columns, spec.functions[at]),
  }));
  const totals: AggregateNode = { kind: 'aggregate', input, keys, aggregates };
  const run: NodeRun = {
    stages,
    wanted: (plan) => [...outputOf(plan)],
    input: async (plan) => (plan === totals ? runAggregate(totals, run) : flow),
  };
  const carried = spec.carried.map((position) => flow.columns[position]);
  if (keys.length > 0) {
    const joined = await runJoin(joinOnKeys(input, totals, partitionKeys, columnsOf(keys)), run);
    return arrange(joined, [...carried, ...columnsOf(aggregates)]);
  }
  const [{ columns }] = (await stages.materialize(await run.input(totals))).flatMap(readBlock);
  return arrange(flow, [
    ...carried,
    ...columns.map((total, at) => literal(aggregates[at].column.type, readValues(total)[0])),
  ]);
}
