// The ratings are summed in fixed chunks, so that the pool and the calling thread get the same bits.

import { exported, type Job } from '@millrace/core/extend';
import { type CompressedRows, cutEvery, RATINGS_PER_ROW, type RowRange } from './compressed-rows.js';

const CHUNK_RATINGS = 2 ** 23;

export async function findMean(job: Job, { values }: CompressedRows): Promise<number> {
  const sums = await job.runStage({
    name: 'mean rating',
    task: exported(import.meta.url, sumRatings),
    common: values,
    inputs: cutEvery(values.length, CHUNK_RATINGS),
    rows: values.length / RATINGS_PER_ROW,
  });
  return sums.reduce((total, sum) => total + sum, 0) / values.length;
}

/** As `findMean`, on this thread. */
export function meanOf({ values }: CompressedRows): number {
  const chunks = cutEvery(values.length, CHUNK_RATINGS);
  return chunks.reduce((total, chunk) => total + sumRatings(chunk, values), 0) / values.length;
}

export function sumRatings({ first, end }: RowRange, values: Float32Array): number {
  let sum = 0;
  for (let at = first; at < end; at++) sum += values[at];
  return sum;
}
