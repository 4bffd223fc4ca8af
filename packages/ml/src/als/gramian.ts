// YᵀY, which implicit feedback adds to every row's system. It is summed in fixed chunks, so that the pool and the
// calling thread get the same bits.

import { exported, type Job } from '@millrace/core/extend';
import { type Problem, widthOf } from './problem.js';
import { RowSolver } from './row-solver.js';

interface Factors {
  readonly problem: Problem;
  readonly factors: Float32Array;
}

const CHUNK_ROWS = 16_384;
/** About this many products in a kernel take as long as one row of a query. */
export const PRODUCTS_PER_ROW = 100;

export async function sumGramianOnPool(job: Job, problem: Problem, factors: Float32Array): Promise<Float64Array> {
  const parts = await job.runStage({
    name: 'sum YᵀY',
    task: exported(import.meta.url, sumChunk),
    common: { problem, factors },
    inputs: chunksOf({ problem, factors }),
    rows: (factors.length * problem.rank) / 2 / PRODUCTS_PER_ROW,
  });
  return parts.reduce(addInto);
}

export function sumGramian(problem: Problem, factors: Float32Array): Float64Array {
  return chunksOf({ problem, factors })
    .map((first) => sumChunk(first, { problem, factors }))
    .reduce(addInto);
}

export function sumChunk(first: number, { problem, factors }: Factors): Float64Array {
  const width = widthOf(problem);
  const source = factors.subarray(first * width, (first + CHUNK_ROWS) * width);
  const rows = new Int32Array(source.length / width).map((_, row) => row);
  return new RowSolver({ problem, source, messages: [rows], gramian: null, longestRow: 0, cgSteps: 0 }).sumGramian(
    rows,
  );
}

function chunksOf({ problem, factors }: Factors): number[] {
  return Array.from({ length: Math.ceil(factors.length / widthOf(problem) / CHUNK_ROWS) }, (_, at) => at * CHUNK_ROWS);
}

function addInto(sum: Float64Array, part: Float64Array): Float64Array {
  for (let at = 0; at < sum.length; at++) sum[at] += part[at];
  return sum;
}
