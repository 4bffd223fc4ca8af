import { concatBatches } from '../../columnar/concat.js';
import { sliceBatch } from '../../columnar/slice.js';
import type { Batch } from '../../columnar/vector.js';
import type { ColumnRef } from '../../plan/expression.js';
import { readBlock } from '../../stage/block.js';
import { exported } from '../../stage/exported.js';
import type { ScanPartition } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { type Flow, flowOf } from '../flow.js';
import { sinkCall } from '../pipeline-task.js';
import type { StageRunner } from '../stage-runner.js';
import { BUCKETS, type Partitioning, type ShuffleOutput, shuffleSink } from './shuffle-writer.js';

/** What all the tasks before a shuffle wrote, in the order of their partitions. */
export type Shuffle = readonly ShuffleOutput[];

export interface BucketRange {
  readonly from: number;
  readonly to: number;
}

export const ALL_BUCKETS: BucketRange = { from: 0, to: BUCKETS };

/** `flow` must be arranged with its keys first. */
export function shuffle(stages: StageRunner, flow: Flow, partitioning: Partitioning): Promise<Shuffle> {
  return stages.run(flow, sinkCall(shuffleSink, partitioning), { joinsPartitions: true });
}

export function rowsIn(outputs: Shuffle, { from, to }: BucketRange = ALL_BUCKETS): number {
  let rows = 0;
  for (const output of outputs) for (const starts of output.starts) rows += starts[to] - starts[from];
  return rows;
}

/** Cuts the buckets into one or more ranges of about `taskRows` rows each. */
export function bucketRanges(outputs: Shuffle, taskRows: number): ScanPartition<BucketRange>[] {
  const ranges: ScanPartition<BucketRange>[] = [];
  let from = 0;
  let rows = 0;
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const more = rowsIn(outputs, { from: bucket, to: bucket + 1 });
    if (rows > 0 && more > 0 && rows + more / 2 > taskRows) {
      ranges.push({ input: { from, to: bucket }, rows });
      from = bucket;
      rows = 0;
    }
    rows += more;
  }
  return [...ranges, { input: { from, to: BUCKETS }, rows }];
}

/** The rows of some buckets as one batch, or none if there are no rows. Rows with equal keys keep their order. */
export function readBuckets(
  { from, to }: BucketRange,
  outputs: Shuffle,
  { memory }: Pick<TaskContext, 'memory'>,
): Batch[] {
  const runs = outputs.flatMap(({ block, starts }) =>
    readBlock(block).flatMap((batch, at) =>
      starts[at][from] < starts[at][to] ? [sliceBatch(batch, starts[at][from], starts[at][to])] : [],
    ),
  );
  return runs.length > 1 ? [concatBatches(runs, memory)] : runs;
}

/** A partition for each range. */
export function flowOfBuckets(
  outputs: Shuffle,
  partitions: readonly ScanPartition<BucketRange>[],
  columns: readonly ColumnRef[],
): Flow {
  return flowOf('shuffle', { reader: exported(import.meta.url, readBuckets), common: outputs, partitions }, columns);
}
