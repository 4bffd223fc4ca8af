import { scanBlocks } from '../../io/memory/block-source.js';
import type { ColumnRef } from '../../plan/expression.js';
import { type Flow, flowOf } from '../flow.js';
import { sinkCall } from '../pipeline-task.js';
import type { StageRunner } from '../stage-runner.js';
import { type BucketRange, runsIn, type Shuffle } from './buckets.js';
import { cutShuffle, type ShufflePart, sliceRuns } from './cut-shuffle.js';
import { type Partitioning, shuffleSink } from './shuffle-writer.js';

/** Rows are dealt a part at a time in any case, so more tasks give their readers hardly more runs. */
const FEWEST_DEALING_TASKS = 64;

/** `flow` must be arranged with its keys first. */
export async function shuffle(stages: StageRunner, flow: Flow, partitioning: Partitioning): Promise<Shuffle> {
  const outputs = await stages.run(flow, sinkCall(shuffleSink, partitioning), {
    joinsPartitions: true,
    fewestTasks: FEWEST_DEALING_TASKS,
  });
  stages.noteShuffle(outputs);
  return outputs;
}

/** The rows of some buckets, in order, as partitions that each fit in a task. Equal keys may be parted. */
export function flowOfSlices(
  stages: StageRunner,
  outputs: Shuffle,
  range: BucketRange,
  columns: readonly ColumnRef[] = [],
): Flow {
  return flowOf('shuffle', scanBlocks(sliceRuns(runsIn(outputs, range), stages.tuning)), columns);
}

/** Deals one bucket of a shuffle by hash into buckets of its own, by further bits of the same hash. */
export function reshuffle(stages: StageRunner, outputs: Shuffle, range: BucketRange, keys: number): Promise<Shuffle> {
  return shuffle(stages, flowOfSlices(stages, outputs, range), { by: 'hash', keys, isSecondPass: true });
}

/** Like `cutShuffle`, for a shuffle by hash. A bucket that is still oversized after this holds one very common key. */
export async function spreadShuffle(
  stages: StageRunner,
  outputs: Shuffle,
  keys: number,
  taskRows?: number,
): Promise<ShufflePart[]> {
  const parts: ShufflePart[] = [];
  for (const part of cutShuffle(outputs, stages.tuning, taskRows)) {
    if (!part.isOversized || keys === 0) parts.push(part);
    else
      parts.push(
        ...cutShuffle(await reshuffle(stages, outputs, part.partitions[0].input, keys), stages.tuning, taskRows),
      );
  }
  return parts;
}
