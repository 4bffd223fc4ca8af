import { concatBatches } from '../../columnar/concat.js';
import type { Memory } from '../../columnar/memory.js';
import type { Batch } from '../../columnar/vector.js';
import { type BlockRun, readRun, streamRuns } from '../../stage/block.js';
import { exported } from '../../stage/exported.js';
import type { TaskContext } from '../../stage/task.js';
import { BUCKETS, type ShuffleOutput } from './shuffle-writer.js';

/** What all the tasks before a shuffle wrote, in the order of their partitions. */
export type Shuffle = readonly ShuffleOutput[];

export interface BucketRange {
  readonly from: number;
  readonly to: number;
}

export const ALL_BUCKETS: BucketRange = { from: 0, to: BUCKETS };

export function rowsIn(outputs: Shuffle, { from, to }: BucketRange = ALL_BUCKETS): number {
  let rows = 0;
  for (const output of outputs) for (const starts of output.starts) rows += starts[to] - starts[from];
  return rows;
}

/** Where the rows of some buckets are. Rows with equal keys keep their order. */
export function runsIn(outputs: Shuffle, { from, to }: BucketRange): BlockRun[] {
  const runs: BlockRun[] = [];
  for (const { block, starts: batches } of outputs) {
    let first = 0;
    for (const starts of batches) {
      if (starts[from] < starts[to]) runs.push({ block, start: first + starts[from], end: first + starts[to] });
      first += starts[BUCKETS];
    }
  }
  return runs;
}

/** The rows as one batch, or none if there are none. It lies in `memory`, or in the blocks or `scratch` if it is one run. */
export function joinRuns(runs: readonly BlockRun[], memory: Memory, scratch: Memory = memory): Batch[] {
  const batches = runs.flatMap((run) => [...readRun(run, scratch)]);
  return batches.length > 1 ? [concatBatches(batches, memory)] : batches;
}

/** For buckets that fit in a task's memory. */
export function readBuckets(range: BucketRange, outputs: Shuffle, { memory }: TaskContext): Batch[] {
  return joinRuns(runsIn(outputs, range), memory);
}

/** For buckets of any size. Its batches are short. */
export function streamBuckets(range: BucketRange, outputs: Shuffle, context: TaskContext): Iterable<Batch> {
  return streamRuns(runsIn(outputs, range), context.scratch());
}

export const bucketReader = exported(import.meta.url, readBuckets);
export const bucketStreamer = exported(import.meta.url, streamBuckets);
