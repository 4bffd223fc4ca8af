import { referencesOf } from '../plan/expression-tree.js';
import type { ExpandNode } from '../plan/plan.js';
import { idsOf, outputOf } from '../plan/plan-tree.js';
import { exported } from '../stage/exported.js';
import type { Batches, PartitionContext } from '../stage/source.js';
import { arrange, type Flow, withGrowth, withStep } from './flow.js';
import type { NodeRun } from './node-run.js';
import { operatorStep } from './pipeline-task.js';
import { programFor } from './rows/evaluate.js';
import type { RowProgramSpec } from './rows/row-program.js';

export async function* expandRows(
  input: Batches,
  specs: readonly RowProgramSpec[],
  context: PartitionContext,
): Batches {
  const programs = specs.map((spec) => programFor(spec, context.partition));
  const scratch = context.scratch();
  for await (const batch of input) {
    for (const program of programs) {
      scratch.reset();
      yield program.run(batch, scratch);
    }
  }
}

export async function runExpand(node: ExpandNode, { input, wanted }: NodeRun): Promise<Flow> {
  const output = wanted(node);
  const ids = idsOf(output);
  for (const expression of node.projections.flat()) referencesOf(expression, ids);
  const read = outputOf(node.input).filter(({ id }) => ids.has(id));
  const specs = node.projections.map((projection) => ({
    input: read,
    steps: projection.map((expression, at) => ({ column: node.output[at], expression })),
    output,
  }));
  const flow = withStep(
    arrange(await input(node.input), read),
    operatorStep(exported(import.meta.url, expandRows), specs),
    output,
  );
  return withGrowth(flow, specs.length);
}
