import type { Arena } from '../../columnar/arena.js';
import { byteSize } from '../../columnar/byte-size.js';
import { concatBatches } from '../../columnar/concat.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { retainBatch } from '../../columnar/retain.js';
import type { Batch } from '../../columnar/vector.js';
import { type Block, readBlock } from '../../stage/block.js';
import { BlockWriter } from '../../stage/block-writer.js';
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
/** Or fewer, if they are wide. */
const DEAL_BYTES = 8 << 20;

/** How a row's bucket follows from its first columns, which are its keys. */
export type Partitioning =
  | { readonly by: 'hash'; readonly keys: number; readonly isSecondPass?: boolean }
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
  #waitingBytes = 0;

  constructor(partitioning: Partitioning, context: TaskContext) {
    this.#partitioning = partitioning;
    this.#shared = context.shared;
    this.#scratch = context.scratch();
    this.#block = new BlockWriter(context);
  }

  append(batch: Batch): void {
    if (batch.length === 0) return;
    this.#waiting.push(retainBatch(batch, this.#scratch));
    this.#waitingRows += batch.length;
    this.#waitingBytes += byteSize(batch);
    if (this.#waitingRows >= DEAL_ROWS || this.#waitingBytes >= DEAL_BYTES) this.flush();
  }

  finish(): ShuffleOutput {
    this.flush();
    return { block: this.#block.finish(), starts: this.#starts };
  }

  /** Deals the rows that wait. After it, nothing here refers to a dictionary of theirs. */
  flush(): void {
    if (this.#waitingRows === 0) return;
    const scratch = this.#scratch;
    const batch = this.#waiting.length === 1 ? this.#waiting[0] : concatBatches(this.#waiting, scratch);
    const starts = zeroed(Int32Array, BUCKETS + 1, this.#shared);
    const order = orderByNumber(this.#bucketsOf(batch), starts, scratch);
    this.#block.appendInOrder(batch, order, this.#waitingBytes, scratch);
    this.#starts.push(starts);
    this.#waiting = [];
    this.#waitingRows = 0;
    this.#waitingBytes = 0;
    scratch.reset();
  }

  #bucketsOf({ columns, length }: Batch): Int32Array {
    const partitioning = this.#partitioning;
    if (partitioning.by === 'range') {
      return rankAmong(columns, length, readBlock(partitioning.bounds)[0], partitioning.orders, this.#scratch);
    }
    const hashes = hashRows(columns.slice(0, partitioning.keys), length, this.#scratch);
    return topBits(hashes, partitioning.isSecondPass ? BUCKET_BITS : 0);
  }
}

function topBits(hashes: Int32Array, skipped: number): Int32Array {
  for (let row = 0; row < hashes.length; row++) hashes[row] = (hashes[row] << skipped) >>> (32 - BUCKET_BITS);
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
