import type { ResolvedCall } from '../../functions/definition.js';
import { type AggregateCall, type ColumnRef, literal, newColumn } from '../../plan/expression.js';
import type { Plan } from '../../plan/plan.js';
import type { Flow } from '../flow.js';
import type { ShufflePart } from '../shuffle/cut-shuffle.js';
import { flowOfSlices } from '../shuffle/shuffle.js';
import type { StageRunner } from '../stage-runner.js';

// The rows of a very common key are known only after a shuffle. A small plan of their own is then run over them.

/** The rows of an oversized part, in slices. Its columns are new, so that no two positions share one. */
export function storedPart(
  stages: StageRunner,
  { outputs, partitions }: ShufflePart,
  like: readonly ColumnRef[],
): Flow {
  const columns = like.map(({ name, type }) => newColumn(name, type));
  return flowOfSlices(stages, outputs, partitions[0].input, columns);
}

/** A node that stands for rows that have already been computed from `input`. It is never run. */
export function planOfFlow({ columns }: Flow, input: Plan): Plan {
  return { kind: 'project', input, columns, output: columns };
}

interface PlacedCall {
  readonly call: ResolvedCall;
  readonly args: readonly (number | undefined)[];
  readonly filter: number | undefined;
}

/** The aggregate that reads these columns at the call's positions. Its constants stay in sight. */
export function callOver(columns: readonly ColumnRef[], { call, args, filter }: PlacedCall): AggregateCall {
  return {
    kind: 'aggregate',
    name: call.name,
    type: call.returns,
    args: call.args.map(({ type, constant }, at) =>
      constant === undefined ? columns[args[at] as number] : literal(type, constant),
    ),
    distinct: false,
    filter: filter === undefined ? undefined : columns[filter],
  };
}
