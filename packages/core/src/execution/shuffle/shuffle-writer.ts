import type { Arena } from '../../columnar/arena.js';
import { concatBatches } from '../../columnar/concat.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { retainBatch } from '../../columnar/retain.js';
import type { Batch } from '../../columnar/vector.js';
import { type Block, BlockWriter, readBlock } from '../../stage/block.js';
import { exported } from '../../stage/exported.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { hashRows } from '../keys/hash-rows.js';
import { orderByNumber } from '../keys/order-by-number.js';
import type { SortOrder } from '../sort/key-words.js';
import { rankAmong } from '../sort/rank-among.js';

const BUCKET_BITS = 8;
/** Rows are always dealt into this many buckets. Readers take as many neighbours as make a good task. */
export const BUCKETS = 1 << BUCKET_BITS;

/** Rows are dealt this many at a time: readers get long runs, and the gather still reads from the cache. */
const DEAL_ROWS = 1 << 18;

/** How a row's bucket follows from its first columns, which are its keys. */
export type Partitioning =
  | { readonly by: 'hash'; readonly keys: number }
  | { readonly by: 'range'; readonly orders: readonly SortOrder[]; readonly bounds: Block };

/** One task's rows. Each batch of the block is in order of bucket, and `starts` has its BUCKETS + 1 boundaries. */
export interface ShuffleOutput {
  readonly block: Block;
  readonly starts: readonly Int32Array[];
}

export class ShuffleWriter {
  readonly #partitioning: Partitioning;
  readonly #shared: Memory;
  readonly #scratch: Arena;
  readonly #block: BlockWriter;
  readonly #starts: Int32Array[] = [];
  #waiting: Batch[] = [];
  #waitingRows = 0;

  constructor(partitioning: Partitioning, context: TaskContext) {
    this.#partitioning = partitioning;
    this.#shared = context.shared;
    this.#scratch = context.scratch();
    this.#block = new BlockWriter({ shared: context.shared, memory: this.#scratch });
  }

  append(batch: Batch): void {
    if (batch.length === 0) return;
    this.#waiting.push(retainBatch(batch, this.#scratch));
    this.#waitingRows += batch.length;
    if (this.#waitingRows >= DEAL_ROWS) this.#deal();
  }

  finish(): ShuffleOutput {
    if (this.#waitingRows > 0) this.#deal();
    return { block: this.#block.finish(), starts: this.#starts };
  }

  #deal(): void {
    const scratch = this.#scratch;
    const batch = this.#waiting.length === 1 ? this.#waiting[0] : concatBatches(this.#waiting, scratch);
    const starts = zeroed(Int32Array, BUCKETS + 1, this.#shared);
    this.#block.appendRows(batch, orderByNumber(this.#bucketsOf(batch), starts, scratch));
    this.#starts.push(starts);
    this.#waiting = [];
    this.#waitingRows = 0;
    scratch.reset();
  }

  #bucketsOf({ columns, length }: Batch): Int32Array {
    const partitioning = this.#partitioning;
    if (partitioning.by === 'range') {
      return rankAmong(columns, length, readBlock(partitioning.bounds)[0], partitioning.orders, this.#scratch);
    }
    return topBits(hashRows(columns.slice(0, partitioning.keys), length, this.#scratch));
  }
}

function topBits(hashes: Int32Array): Int32Array {
  for (let row = 0; row < hashes.length; row++) hashes[row] >>>= 32 - BUCKET_BITS;
  return hashes;
}

export async function writeShuffle(
  input: Batches,
  partitioning: Partitioning,
  context: PartitionContext,
): Promise<ShuffleOutput> {
  const writer = new ShuffleWriter(partitioning, context);
  for await (const batch of input) writer.append(batch);
  return writer.finish();
}

export const shuffleSink = exported(import.meta.url, writeShuffle);
