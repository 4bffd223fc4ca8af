import { splitBatch } from '../../columnar/slice.js';
import { BATCH_ROWS, type Batch } from '../../columnar/vector.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { groupDistinctRows } from '../keys/group-distinct-rows.js';
import { type BucketRange, readBuckets, type Shuffle, streamBuckets } from '../shuffle/buckets.js';
import type { GroupSpec } from './group-spec.js';
import { GroupStates } from './group-states.js';
import { GroupTable } from './group-table.js';

/** Finishes the groups of a partition that holds all their rows, or all their saved states. */
export async function* finishGroups(
  input: Batches,
  spec: GroupSpec & { merges: boolean },
  context: PartitionContext,
): Batches {
  const table = new GroupTable(spec, context.memory);
  const scratch = context.scratch();
  for await (const batch of input) {
    scratch.reset();
    if (spec.merges) table.addSaved(batch, scratch);
    else table.addRows(batch, scratch);
  }
  yield* splitBatch(table.finish(context.memory), BATCH_ROWS);
}

/** Finishes saved groups that fit in a task, and of which few are expected to share a key. */
export function* readDistinctGroups(
  range: BucketRange,
  { shuffle, ...spec }: GroupSpec & { shuffle: Shuffle },
  context: TaskContext,
): Generator<Batch> {
  const { memory } = context;
  for (const { length, columns } of readBuckets(range, shuffle, context)) {
    const { groups, keys } = groupDistinctRows({ length, columns: columns.slice(0, spec.keys.length) }, memory);
    const states = new GroupStates(spec, memory);
    states.merge(groups, keys.length, columns.slice(spec.keys.length));
    yield { length: keys.length, columns: [...keys.columns, ...states.finish(keys.length, memory)] };
  }
}

/**
 * Finishes saved groups that hold their values. One row of those may be of any size, so only reading them shows
 * whether they fit. If not, they are read again, in passes.
 */
export function* readHeldGroups(
  range: BucketRange,
  { shuffle, taskBytes, ...spec }: GroupSpec & { shuffle: Shuffle; taskBytes: number },
  context: TaskContext,
): Generator<Batch> {
  const [scratch, tableMemory] = [context.scratch(), context.scratch()];
  const fill = (table: GroupTable, mostBytes: number): boolean => {
    for (const batch of streamBuckets(range, shuffle, context)) {
      scratch.reset();
      table.addSaved(batch, scratch);
      if (table.heldBytes > mostBytes) return false;
    }
    return true;
  };
  let table = new GroupTable(spec, tableMemory);
  if (!fill(table, taskBytes)) {
    tableMemory.reset();
    table = new GroupTable({ ...spec, passBytes: taskBytes / 2 }, tableMemory);
    do fill(table, Infinity);
    while (table.endPass());
  }
  yield* splitBatch(table.finish(context.memory), BATCH_ROWS);
}

export const finishGroupsOperator = exported(import.meta.url, finishGroups);
export const distinctGroupsReader = exported(import.meta.url, readDistinctGroups);
export const heldGroupsReader = exported(import.meta.url, readHeldGroups);
