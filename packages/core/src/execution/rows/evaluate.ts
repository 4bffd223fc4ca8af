import { rowsWithin } from '../../columnar/byte-size.js';
import { sliceBatch } from '../../columnar/slice.js';
import { isRandom } from '../../plan/expression-tree.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import { RowProgram, type RowProgramSpec } from './row-program.js';

/** How large such values come out is known only once some have been computed. */
const WIDE_KINDS = new Set(['string', 'binary', 'array', 'struct']);
const TRIAL_ROWS = 256;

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
  const mayWiden = spec.steps.some(({ column }) => column !== undefined && WIDE_KINDS.has(column.type.kind));
  let rows = mayWiden ? TRIAL_ROWS : Infinity;
  for await (const batch of input) {
    for (let start = 0, end = 0; start < batch.length; start = end) {
      end = Math.min(batch.length, start + rows);
      scratch.reset();
      const result = program.run(sliceBatch(batch, start, end), scratch);
      if (mayWiden) rows = result.length > 0 ? rowsWithin(result) : 2 * rows;
      if (result.length > 0) yield result;
    }
  }
}

export const evaluateOperator = exported(import.meta.url, evaluate);
