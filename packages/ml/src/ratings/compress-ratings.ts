import { MillraceError } from '@millrace/core';
import { type Block, copyArray, exported, type Job, readBlock, type TaskContext, zeroed } from '@millrace/core/extend';
import { toRatings } from './check-values.js';
import { type BlockColumn, collectIds, countBlockRows, groupBlocks, type IdColumn } from './collect-ids.js';
import { allocateRows, type CompressedRows, countSortTasks, placeEntries } from './compressed-rows.js';
import { findIds, type Ids } from './ids.js';
import { transpose } from './transpose.js';

/**
 * What every recommender is fitted on: plain data in shared memory, which outlives its job. Rows and columns are
 * indices of ids, and each row's columns ascend. A repeated (user, item) pair keeps all its entries, in input order.
 */
export interface Ratings {
  readonly users: Ids;
  readonly items: Ids;
  readonly byUser: CompressedRows;
  readonly byItem: CompressedRows;
}

interface Columns {
  readonly user: IdColumn;
  readonly item: IdColumn;
  /** Without one, every rating is 1. */
  readonly rating: BlockColumn | null;
}

interface Numbered extends Columns {
  readonly users: Ids;
  readonly items: Ids;
}

const MAX_RATINGS = 2 ** 31 - 1;

/** Two counting sorts, each of which writes every rating straight to its final place. */
export async function compressRatings(job: Job, blocks: readonly Block[], columns: Columns): Promise<Ratings> {
  const rows = countBlockRows(blocks);
  if (rows === 0) throw noRatings();
  if (rows > MAX_RATINGS) {
    throw new MillraceError('TOO_MANY_RATINGS', `${rows} ratings are over the limit of 2^31 - 1. Fit on a sample.`);
  }
  const [users, items] = await collectIds(job, blocks, [columns.user, columns.item]);
  const numbered = { ...columns, users, items };
  const groups = groupBlocks(blocks, countSortTasks(job, rows, users.vector.length));
  const counts = await job.runStage({
    name: 'count ratings',
    task: exported(import.meta.url, countByUser),
    common: numbered,
    inputs: groups,
    rows,
    lifetime: 'job',
  });
  const { starts, offsets } = await placeEntries(job, counts);
  const byUser = allocateRows(job, offsets);
  await job.runStage({
    name: 'group ratings',
    task: exported(import.meta.url, scatterByUser),
    common: { ...numbered, byUser },
    inputs: groups.map((group, task) => ({ blocks: group, starts: starts[task] })),
    rows,
  });
  const { rows: byItem, wasSorted } = await transpose(job, byUser, items.vector.length);
  if (!wasSorted) await transpose(job, byItem, users.vector.length, byUser);
  return { users, items, byUser, byItem };
}

export function countByUser(blocks: Block[], { user, users }: Numbered, context: TaskContext): Int32Array {
  const counts = zeroed(Int32Array, users.vector.length, context.shared);
  const scratch = context.scratch();
  for (const { columns } of blocks.flatMap(readBlock)) {
    countEach(findIds(users, columns[user.position], scratch), counts);
    scratch.reset();
  }
  return counts;
}

function countEach(rows: Int32Array, counts: Int32Array): void {
  for (let at = 0; at < rows.length; at++) counts[rows[at]]++;
}

export function scatterByUser(
  { blocks, starts }: { blocks: Block[]; starts: Int32Array },
  { user, item, rating, users, items, byUser }: Numbered & { byUser: CompressedRows },
  context: TaskContext,
): void {
  const cursors = copyArray(starts, context.memory);
  const scratch = context.scratch();
  for (const { length, columns } of blocks.flatMap(readBlock)) {
    const values =
      rating === null
        ? scratch.allocate(Float32Array, length).fill(1)
        : toRatings(columns[rating.position], rating.name, scratch);
    const rows = findIds(users, columns[user.position], scratch);
    scatter(rows, findIds(items, columns[item.position], scratch), values, byUser, cursors);
    scratch.reset();
  }
}

function scatter(
  rows: Int32Array,
  columns: Int32Array,
  values: Float32Array,
  { columns: targetColumns, values: targetValues }: CompressedRows,
  cursors: Int32Array,
): void {
  for (let at = 0; at < rows.length; at++) {
    const place = cursors[rows[at]]++;
    targetColumns[place] = columns[at];
    targetValues[place] = values[at];
  }
}

export function noRatings(): MillraceError {
  return new MillraceError('EMPTY_INPUT', 'There are no ratings to fit a model on. Check the filters and the split.');
}
