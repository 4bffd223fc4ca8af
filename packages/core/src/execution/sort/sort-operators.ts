import { concatBatches } from '../../columnar/concat.js';
import { heap } from '../../columnar/memory.js';
import { retainBatch } from '../../columnar/retain.js';
import { pickColumns, sliceBatch, splitBatch } from '../../columnar/slice.js';
import { takeBatch } from '../../columnar/take.js';
import { BATCH_ROWS, type Batch } from '../../columnar/vector.js';
import type { Block } from '../../stage/block.js';
import { BlockWriter } from '../../stage/block-writer.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { wholeBatch } from '../rows/whole-batch.js';
import { type BucketRange, readBuckets, type Shuffle } from '../shuffle/buckets.js';
import { BUCKETS } from '../shuffle/shuffle-writer.js';
import type { SortOrder } from './key-words.js';
import { rankAmong } from './rank-among.js';
import { sortRows } from './sort-rows.js';

// In all of these, a batch's first columns are its keys, one for each order.

export interface SortSpec {
  readonly orders: readonly SortOrder[];
  /** The positions of the columns to give. */
  readonly output: readonly number[];
}

/** A gather reads all of its source, so it takes most ranges whole. */
const GATHERED_ROWS = 1 << 18;

function* inOrder(batch: Batch, { orders, output }: SortSpec, context: TaskContext): Generator<Batch> {
  const rows = sortRows(batch.columns.slice(0, orders.length), orders, batch.length, context.memory);
  const wanted = pickColumns(batch, output);
  const scratch = context.scratch();
  for (let start = 0; start < rows.length; start += GATHERED_ROWS) {
    scratch.reset();
    yield* splitBatch(takeBatch(wanted, rows.subarray(start, start + GATHERED_ROWS), scratch), BATCH_ROWS);
  }
}

export async function* sortPartition(input: Batches, spec: SortSpec, context: PartitionContext): Batches {
  for (const batch of await wholeBatch(input, context.memory)) yield* inOrder(batch, spec, context);
}

export function* readSortedBuckets(
  range: BucketRange,
  spec: SortSpec & { shuffle: Shuffle },
  context: TaskContext,
): Generator<Batch> {
  for (const batch of readBuckets(range, spec.shuffle, context)) yield* inOrder(batch, spec, context);
}

/** Takes about one row in `every`, at uneven steps so that a pattern in the data cannot fall between them. */
export async function* sampleRows(input: Batches, every: number, context: PartitionContext): Batches {
  let next = 0;
  let draw = context.partition;
  for await (const batch of input) {
    const rows: number[] = [];
    for (; next < batch.length; next += 1 + Math.floor((draw / 2 ** 32) * (2 * every - 1))) {
      rows.push(next);
      draw = (Math.imul(draw, 1664525) + 1013904223) >>> 0;
    }
    next -= batch.length;
    if (rows.length > 0) yield takeBatch(batch, Int32Array.from(rows), heap);
  }
}

export interface Bounds {
  readonly bounds: Block;
  /** The buckets that lie between two equal bounds, and so hold only rows that tie. */
  readonly tiedBuckets: readonly number[];
}

/** The keys that cut a sample, which has at least one row, into even buckets. */
export async function chooseBounds(
  input: Batches,
  orders: readonly SortOrder[],
  context: PartitionContext,
): Promise<Bounds> {
  const { memory } = context;
  const [sample] = await wholeBatch(input, memory);
  const rows = sortRows(sample.columns, orders, sample.length, memory);
  const chosen = Int32Array.from(
    { length: BUCKETS - 1 },
    (_, at) => rows[Math.floor(((at + 1) * rows.length) / BUCKETS)],
  );
  const bounds = takeBatch(sample, chosen, memory);
  const ties = memory.allocate(Int32Array, bounds.length);
  sortRows(bounds.columns, orders, bounds.length, memory, ties);
  const writer = new BlockWriter(context);
  writer.append(bounds);
  return { bounds: writer.finish(), tiedBuckets: [...ties.keys()].filter((at) => ties[at] === orders.length) };
}

export interface TopKSpec {
  readonly orders: readonly SortOrder[];
  readonly count: number;
}

/** Candidates are sorted once there are twice as many as are wanted, and at least this many. */
const FEWEST_CANDIDATES = 1024;

/** The first `count` rows in order. Once it has that many, only a row that beats the last of them is kept. */
export async function* keepTopK(input: Batches, { orders, count }: TopKSpec, context: PartitionContext): Batches {
  const scratch = context.scratch();
  let candidates: Batch[] = [];
  let rows = 0;
  let worst: Batch | undefined;
  const cutBack = (): Batch => {
    const all = concatBatches(candidates, heap);
    const order = sortRows(all.columns.slice(0, orders.length), orders, all.length, scratch);
    return takeBatch(all, order.subarray(0, count), heap);
  };
  for await (const batch of input) {
    scratch.reset();
    const better = worst && rowsBefore(rankAmong(batch.columns, batch.length, worst, orders, scratch));
    if (better?.length === 0) continue;
    candidates.push(better ? takeBatch(batch, better, heap) : retainBatch(batch, heap));
    rows += better?.length ?? batch.length;
    if (rows < Math.max(2 * count, FEWEST_CANDIDATES)) continue;
    candidates = [cutBack()];
    rows = count;
    worst = sliceBatch(candidates[0], count - 1, count);
  }
  if (rows > 0) yield* splitBatch(cutBack(), BATCH_ROWS);
}

function rowsBefore(ranks: Int32Array): Int32Array {
  let count = 0;
  for (let row = 0; row < ranks.length; row++) if (ranks[row] === 0) ranks[count++] = row;
  return ranks.subarray(0, count);
}

export const sortOperator = exported(import.meta.url, sortPartition);
export const sortedBucketReader = exported(import.meta.url, readSortedBuckets);
export const sampleOperator = exported(import.meta.url, sampleRows);
export const boundsSink = exported(import.meta.url, chooseBounds);
export const topKOperator = exported(import.meta.url, keepTopK);
