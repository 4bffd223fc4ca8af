import { byteSize } from '../../columnar/byte-size.js';
import { heap } from '../../columnar/memory.js';
import { splitBatch } from '../../columnar/slice.js';
import { BATCH_ROWS, type Batch } from '../../columnar/vector.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { groupDistinctRows } from '../keys/group-distinct-rows.js';
import type { KeptTexts } from '../keys/key-table.js';
import { TextNumbers } from '../keys/text-numbers.js';
import { type BucketRange, readBuckets, type Shuffle, streamBuckets } from '../shuffle/buckets.js';
import { type ShuffleOutput, ShuffleWriter } from '../shuffle/shuffle-writer.js';
import type { GroupSpec } from './group-spec.js';
import { GroupStates } from './group-states.js';
import { GroupTable } from './group-table.js';

/** After this many rows, a table with nearly a group for each is given up early. */
const TRIAL_ROWS = 1 << 15;
const HOPELESS_GROUPS_PER_ROW = 0.95;
/** A full table is started again only if it did better than this. */
const USEFUL_GROUPS_PER_ROW = 0.8;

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

/** A task hands on its groups once it has this many, or once their keys, or the values that they hold, take about this much. */
interface PartialSpec extends GroupSpec {
  readonly mostGroups: number;
  readonly mostBytes: number;
}

export interface PartialGroups extends ShuffleOutput {
  /** How many of them are single rows, handed on after grouping had ceased to pay. */
  readonly ungroupedRows: number;
}

const keptTexts = new WeakMap<GroupSpec, KeptTexts>();

/**
 * A thread's tasks of one stage mostly meet the same texts, so they share the tables of those until they grow large.
 * Groups are still numbered afresh by each task, so nothing that comes out depends on which thread ran it.
 */
function textsFor(spec: GroupSpec, mostGroups: number): KeptTexts {
  const texts = spec.keys.map(({ kind }, at) => {
    const kept = keptTexts.get(spec)?.[at];
    if (kept && kept.table.size < mostGroups) return kept;
    return kind === 'string' ? new TextNumbers(heap) : undefined;
  });
  keptTexts.set(spec, texts);
  return texts;
}

/** Aggregates a task's rows as far as that shrinks them, and shuffles the saved states by key. */
export async function preAggregate(
  input: Batches,
  spec: PartialSpec,
  context: PartitionContext,
): Promise<PartialGroups> {
  const writer = new ShuffleWriter({ by: 'hash', keys: spec.keys.length }, context);
  const [scratch, tableMemory] = [context.scratch(), context.scratch()];
  let table: GroupTable | undefined;
  let mostGroups = 0;
  let hasGivenUp = false;
  let rows = 0;
  let ungroupedRows = 0;
  for await (const batch of input) {
    scratch.reset();
    const { length, columns } = batch;
    const keys = columns.slice(0, spec.keys.length);
    if (hasGivenUp) {
      writer.append({ length, columns: [...keys, ...new GroupStates(spec, scratch).saveRows(batch, scratch)] });
      ungroupedRows += length;
      continue;
    }
    if (length === 0) continue;
    if (table === undefined) {
      mostGroups = Math.min(spec.mostGroups, (spec.mostBytes * length) / byteSize({ length, columns: keys }));
      table = new GroupTable(spec, tableMemory, textsFor(spec, mostGroups));
    }
    table.addRows(batch, scratch);
    rows += length;
    const groupsPerRow = table.size / rows;
    const hasRoom = table.size < mostGroups && table.heldBytes < spec.mostBytes;
    if (hasRoom && (rows < TRIAL_ROWS || groupsPerRow < HOPELESS_GROUPS_PER_ROW)) continue;
    writer.append(table.save(scratch));
    writer.flush();
    tableMemory.reset();
    table = undefined;
    hasGivenUp = groupsPerRow >= USEFUL_GROUPS_PER_ROW;
    rows = 0;
  }
  if (table) writer.append(table.save(scratch));
  return { ...writer.finish(), ungroupedRows };
}

export const finishGroupsOperator = exported(import.meta.url, finishGroups);
export const distinctGroupsReader = exported(import.meta.url, readDistinctGroups);
export const heldGroupsReader = exported(import.meta.url, readHeldGroups);
export const preAggregateSink = exported(import.meta.url, preAggregate);
