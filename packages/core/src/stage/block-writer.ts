import { Arena } from '../columnar/arena.js';
import { byteSize } from '../columnar/byte-size.js';
import { concatBatches, concatVectors } from '../columnar/concat.js';
import { copyArray, type Memory } from '../columnar/memory.js';
import { retainBatch } from '../columnar/retain.js';
import { sliceVector } from '../columnar/slice.js';
import { decodeDictionary, take, takeBatch } from '../columnar/take.js';
import type { Batch, BytesVector, DictionaryVector, Vector } from '../columnar/vector.js';
import type { Block } from './block.js';
import { packLayout } from './block-layout.js';
import { SpillWriter } from './spill/spill-writer.js';
import type { SpilledBatch } from './spill/spilled.js';
import type { TaskContext } from './task.js';

/** Smaller batches are gathered until they reach this size, since each has a fixed cost for every reader. */
const MIN_BATCH_ROWS = 4096;

type WriterContext = Pick<TaskContext, 'shared' | 'memory'> & Partial<Pick<TaskContext, 'overflow'>>;

/** Copies batches into a task's shared memory, or to a file once that has no room. The block owns all that it refers to. */
export class BlockWriter {
  readonly #context: WriterContext;
  readonly #batches: Batch[] = [];
  readonly #spilled: SpilledBatch[] = [];
  /** The block's own copy of each dictionary, or else how many rows have been decoded from it so far. */
  readonly #dictionaryUse = new Map<BytesVector, { copy: BytesVector | undefined; rows: number }>();
  /** Holds the small batches, and whatever else one batch needs on its way into the block. */
  readonly #scratch: Arena;
  #spill: SpillWriter | undefined;
  #small: Batch[] = [];
  #smallRows = 0;
  #rows = 0;
  #bytes = 0;

  constructor(context: WriterContext) {
    this.#context = context;
    this.#scratch = Arena.within(context.memory);
  }

  get rows(): number {
    return this.#rows;
  }

  append(batch: Batch): void {
    this.#rows += batch.length;
    if (batch.length >= MIN_BATCH_ROWS) {
      this.#flushSmall();
      this.#store(batch);
    } else if (batch.length > 0) {
      this.#small.push(retainBatch(batch, this.#scratch));
      this.#smallRows += batch.length;
      if (this.#smallRows >= MIN_BATCH_ROWS) this.#flushSmall();
    }
  }

  /** Appends all the rows of `batch` in the given order as exactly one batch, gathered straight into place. */
  appendInOrder(batch: Batch, order: Int32Array, bytes: number, scratch: Memory): void {
    this.#flushSmall();
    this.#rows += order.length;
    const spill = this.#spillFor(batch, bytes);
    if (spill) {
      this.#spilled.push(spill.append(takeBatch(batch, order, scratch), scratch));
      return;
    }
    const gather = (column: Vector): Vector =>
      column.encoding === 'fixed' || column.encoding === 'bytes'
        ? take(column, order, this.#context.shared)
        : this.#own(take(column, order, scratch));
    this.#batches.push({ length: order.length, columns: batch.columns.map(gather) });
  }

  finish(): Block {
    this.#flushSmall();
    const { shared } = this.#context;
    const file = this.#spill?.finish(shared);
    const layout = packLayout(this.#batches, file && { file, batches: this.#spilled }, shared);
    return { ...layout, rows: this.#rows, bytes: this.#bytes, path: file?.path };
  }

  #flushSmall(): void {
    const small = this.#small;
    if (small.length > 0) this.#store(small.length === 1 ? small[0] : concatBatches(small, this.#scratch));
    this.#small = [];
    this.#smallRows = 0;
  }

  #store(batch: Batch): void {
    const spill = this.#spillFor(batch, byteSize(batch));
    if (spill) this.#spilled.push(spill.append(batch, this.#scratch));
    else this.#batches.push({ length: batch.length, columns: batch.columns.map((column) => this.#own(column)) });
    this.#scratch.reset();
  }

  /** Counts the batch. Once one has spilled, so do all later ones. */
  #spillFor({ columns }: Batch, bytes: number): SpillWriter | undefined {
    const { overflow } = this.#context;
    this.#bytes += bytes;
    if (this.#spill === undefined && overflow !== undefined && bytes > 0 && !overflow.hasRoom(bytes)) {
      this.#spill = new SpillWriter(
        overflow.createFile(),
        columns.map(({ type }) => type),
      );
    }
    return this.#spill;
  }

  #own(vector: Vector): Vector {
    const { shared } = this.#context;
    if (vector.encoding === 'fixed' || vector.encoding === 'bytes') return concatVectors([vector], shared);
    const validity = vector.validity && copyArray(vector.validity, shared);
    switch (vector.encoding) {
      case 'dictionary':
        return this.#ownDictionary({ ...vector, validity });
      case 'struct':
        return { ...vector, validity, fields: vector.fields.map((field) => this.#own(field)) };
      case 'list': {
        const first = vector.offsets[0];
        const offsets = copyArray(vector.offsets, shared);
        if (first > 0) for (let row = 0; row < offsets.length; row++) offsets[row] -= first;
        const elements = this.#own(sliceVector(vector.elements, first, vector.offsets[vector.length]));
        return { ...vector, validity, offsets, elements };
      }
    }
  }

  /** A dictionary is worth copying once about as many rows have used it as it has entries; until then, decode. */
  #ownDictionary(vector: DictionaryVector): Vector {
    const { shared } = this.#context;
    const use = this.#dictionaryUse.get(vector.dictionary) ?? { copy: undefined, rows: 0 };
    this.#dictionaryUse.set(vector.dictionary, use);
    use.rows += vector.length;
    if (use.rows < vector.dictionary.length) return decodeDictionary(vector, shared);
    use.copy ??= concatVectors([{ ...vector.dictionary, validity: null }], shared) as BytesVector;
    return { ...vector, codes: copyArray(vector.codes, shared), dictionary: use.copy };
  }
}
