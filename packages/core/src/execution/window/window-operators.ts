import { concatBatches } from '../../columnar/concat.js';
import type { Memory } from '../../columnar/memory.js';
import { retainBatch } from '../../columnar/retain.js';
import { pickColumns, sliceVector } from '../../columnar/slice.js';
import { take, takeBatch } from '../../columnar/take.js';
import { BATCH_ROWS, type Batch, type Vector } from '../../columnar/vector.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { wholeBatch } from '../rows/whole-batch.js';
import { type BucketRange, readBuckets, type Shuffle } from '../shuffle/buckets.js';
import { type ShuffleOutput, ShuffleWriter } from '../shuffle/shuffle-writer.js';
import { sortRows } from '../sort/sort-rows.js';
import { computeWindow } from './compute-window.js';
import { wholePartitions } from './sorted-rows.js';
import { topRows } from './top-rows.js';
import { ordersOfAllKeys, type TopSpec, type WindowSpec } from './window-spec.js';

/** Functions are computed over whole partitions of about this many rows at a time, which stay in the cache. */
const PIECE_ROWS = 1 << 15;

function* withWindows(all: Batch, spec: WindowSpec, context: TaskContext): Generator<Batch> {
  const { memory } = context;
  const { partitionKeys, top } = spec;
  const batch = top ? takeBatch(all, topRows(all, top, memory), memory) : all;
  const orders = ordersOfAllKeys(spec);
  const ties = memory.allocate(Int32Array, batch.length);
  const sorted = sortRows(batch.columns.slice(0, orders.length), orders, batch.length, memory, ties);
  const carried = pickColumns(batch, spec.carried);
  const [pieceMemory, batchMemory] = [context.scratch(), context.scratch()];
  for (let start = 0, end = 0; start < batch.length; start = end) {
    end = Math.min(batch.length, start + PIECE_ROWS);
    while (end < batch.length && ties[end] >= partitionKeys) end++;
    pieceMemory.reset();
    const rows = sorted.subarray(start, end);
    const column = (position: number): Vector => take(batch.columns[position], rows, pieceMemory);
    const piece = wholePartitions(column, ties.subarray(start, end), spec, pieceMemory);
    const results = computeWindow(piece, spec, pieceMemory);
    for (let from = 0; from < rows.length; from += BATCH_ROWS) {
      batchMemory.reset();
      const { length, columns } = takeBatch(carried, rows.subarray(from, from + BATCH_ROWS), batchMemory);
      yield { length, columns: [...columns, ...results.map((result) => sliceVector(result, from, from + length))] };
    }
  }
}

/** For a partition of a flow that holds whole partitions of the window. */
export async function* addWindows(input: Batches, spec: WindowSpec, context: PartitionContext): Batches {
  for (const batch of await wholeBatch(input, context.memory)) yield* withWindows(batch, spec, context);
}

export function* readWindowedBuckets(
  range: BucketRange,
  spec: WindowSpec & { shuffle: Shuffle },
  context: TaskContext,
): Generator<Batch> {
  for (const batch of readBuckets(range, spec.shuffle, context)) yield* withWindows(batch, spec, context);
}

/** Rows are cut back in small chunks while that works well, as it does when they come by partition; then in large. */
const SMALL_CHUNK_ROWS = 1 << 16;
const LARGE_CHUNK_ROWS = 1 << 20;
const POOR_SHARE_KEPT = 0.25;

/** Shuffles only the rows that lead their partition within this task: no other can lead it in the end. */
export async function shuffleTopRows(input: Batches, spec: TopSpec, context: PartitionContext): Promise<ShuffleOutput> {
  const writer = new ShuffleWriter({ by: 'hash', keys: spec.partitionKeys }, context);
  const scratch = context.scratch();
  const keys = Array.from({ length: spec.partitionKeys + spec.orders.length }, (_, at) => at);
  let chunkRows = SMALL_CHUNK_ROWS;
  let waiting: Batch[] = [];
  let waitingRows = 0;
  const cutBack = (isLast: boolean): void => {
    const chunk = concatBatches(
      waiting.map((batch) => pickColumns(batch, keys)),
      scratch,
    );
    const rows = topRows(chunk, spec, scratch);
    if (!isLast && chunkRows < LARGE_CHUNK_ROWS && rows.length > POOR_SHARE_KEPT * chunk.length) {
      chunkRows = LARGE_CHUNK_ROWS;
      return;
    }
    for (const kept of takeAcross(waiting, rows, scratch)) writer.append(kept);
    waiting = [];
    waitingRows = 0;
    scratch.reset();
  };
  for await (const batch of input) {
    waiting.push(retainBatch(batch, scratch));
    waitingRows += batch.length;
    if (waitingRows >= chunkRows) cutBack(false);
  }
  if (waitingRows > 0) cutBack(true);
  return writer.finish();
}

/** `rows` ascend, and count from the start of the first batch. They are overwritten. */
function* takeAcross(batches: readonly Batch[], rows: Int32Array, memory: Memory): Generator<Batch> {
  let first = 0;
  let next = 0;
  for (const batch of batches) {
    const from = next;
    for (; next < rows.length && rows[next] < first + batch.length; next++) rows[next] -= first;
    yield takeBatch(batch, rows.subarray(from, next), memory);
    first += batch.length;
  }
}

export const windowOperator = exported(import.meta.url, addWindows);
export const windowedBucketReader = exported(import.meta.url, readWindowedBuckets);
export const topRowsSink = exported(import.meta.url, shuffleTopRows);
