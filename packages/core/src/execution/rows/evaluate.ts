import { isRandom } from '../../plan/expression-tree.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import { RowProgram, type RowProgramSpec } from './row-program.js';

const programs = new WeakMap<RowProgramSpec, RowProgram>();

/** A thread's tasks of one stage share a program, and so its work on dictionaries, unless it draws random numbers. */
export function programFor(spec: RowProgramSpec, partition: number): RowProgram {
  const known = programs.get(spec);
  if (known) return known;
  const program = new RowProgram(spec, partition);
  if (!spec.steps.some(({ expression }) => isRandom(expression))) programs.set(spec, program);
  return program;
}

export async function* evaluate(input: Batches, spec: RowProgramSpec, context: PartitionContext): Batches {
  const program = programFor(spec, context.partition);
  const scratch = context.scratch();
  for await (const batch of input) {
    scratch.reset();
    const result = program.run(batch, scratch);
    if (result.length > 0) yield result;
  }
}

export const evaluateOperator = exported(import.meta.url, evaluate);
