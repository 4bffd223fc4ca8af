import type { Batch } from '../columnar/vector.js';
import { internalError } from '../errors/millrace-error.js';
import type { MapBatchesNode } from '../plan/plan.js';
import { type Exported, exported, loadExported } from '../stage/exported.js';
import type { Batches, Operator, PartitionContext } from '../stage/source.js';
import { arrange, type Flow, withStep } from './flow.js';
import type { NodeRun } from './node-run.js';
import { operatorStep } from './pipeline-task.js';

interface AppendSpec {
  readonly operator: Exported<Operator<never>>;
  readonly spec: unknown;
  /** How many columns, at the start of a batch, are carried past the operator. It is given the rest. */
  readonly carried: number;
}

export async function* appendToRows(
  input: Batches,
  { operator, spec, carried }: AppendSpec,
  context: PartitionContext,
): Batches {
  let current: Batch | undefined;
  async function* given(): Batches {
    for await (current of input) yield { length: current.length, columns: current.columns.slice(carried) };
  }
  for await (const { length, columns } of (await loadExported(operator))(given(), spec as never, context)) {
    if (length !== current?.length) throw internalError(`${operator.name} did not give one row for each that it took`);
    yield { length, columns: [...current.columns.slice(0, carried), ...columns] };
  }
}

export async function runMapBatches(node: MapBatchesNode, { input, wanted }: NodeRun): Promise<Flow> {
  const { operator, spec } = node;
  const carried = node.appends ? wanted(node.input) : [];
  const step = node.appends
    ? operatorStep(exported(import.meta.url, appendToRows), { operator, spec, carried: carried.length })
    : operatorStep(operator, spec as never);
  return withStep(arrange(await input(node.input), [...carried, ...node.columns]), step, [...carried, ...node.output]);
}
