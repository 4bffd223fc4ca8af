import { concatBatches, concatVectors } from '../columnar/concat.js';
import { copyArray } from '../columnar/memory.js';
import { retainBatch } from '../columnar/retain.js';
import { sliceVector } from '../columnar/slice.js';
import { decodeDictionary, take } from '../columnar/take.js';
import type { Batch, BytesVector, DictionaryVector, Vector } from '../columnar/vector.js';
import { decodeMessage, encodeMessage } from './message.js';
import type { TaskContext } from './task.js';

/** Batches in shared memory, behind a handle that is cheap to send: only `readBlock` unpacks their description. */
export interface Block {
  readonly rows: number;
  readonly layout: Uint8Array;
  /** An empty view of each buffer that `layout` refers to. */
  readonly buffers: readonly Uint8Array[];
  /** The positions of the only columns that `readBlock` gives, if not all. */
  readonly picked?: readonly number[];
}

/** A dictionary is described once, and its users hold its number in its place. */
interface Layout {
  readonly dictionaries: readonly BytesVector[];
  readonly batches: readonly Batch[];
}

/** Smaller batches are gathered until they reach this size, since each has a fixed cost for every reader. */
const MIN_BATCH_ROWS = 4096;

/** Copies batches into a task's shared memory. The block owns all that it refers to. */
export class BlockWriter {
  readonly #context: Pick<TaskContext, 'shared' | 'memory'>;
  readonly #batches: Batch[] = [];
  /** Each dictionary's number in the layout, or else how many rows have been decoded from it so far. */
  readonly #dictionaryUse = new Map<BytesVector, { number: number | undefined; rows: number }>();
  readonly #dictionaries: BytesVector[] = [];
  #small: Batch[] = [];
  #smallRows = 0;
  #rows = 0;

  constructor(context: Pick<TaskContext, 'shared' | 'memory'>) {
    this.#context = context;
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
      this.#small.push(retainBatch(batch, this.#context.memory));
      this.#smallRows += batch.length;
      if (this.#smallRows >= MIN_BATCH_ROWS) this.#flushSmall();
    }
  }

  /** Appends the given rows of `batch` as exactly one batch, gathered straight into place. */
  appendRows(batch: Batch, rows: Int32Array): void {
    const { shared, memory } = this.#context;
    this.#flushSmall();
    this.#rows += rows.length;
    const gather = (column: Vector): Vector =>
      column.encoding === 'fixed' || column.encoding === 'bytes'
        ? take(column, rows, shared)
        : this.#own(take(column, rows, memory));
    this.#batches.push({ length: rows.length, columns: batch.columns.map(gather) });
  }

  finish(): Block {
    this.#flushSmall();
    const layout: Layout = { dictionaries: this.#dictionaries, batches: this.#batches };
    const { packed, buffers } = encodeMessage(layout);
    return {
      rows: this.#rows,
      layout: copyArray(packed, this.#context.shared),
      buffers: buffers.map((buffer) => new Uint8Array(buffer, 0, 0)),
    };
  }

  #flushSmall(): void {
    const small = this.#small;
    if (small.length > 0) this.#store(small.length === 1 ? small[0] : concatBatches(small, this.#context.memory));
    this.#small = [];
    this.#smallRows = 0;
  }

  #store({ length, columns }: Batch): void {
    this.#batches.push({ length, columns: columns.map((column) => this.#own(column)) });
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
    const use = this.#dictionaryUse.get(vector.dictionary) ?? { number: undefined, rows: 0 };
    this.#dictionaryUse.set(vector.dictionary, use);
    use.rows += vector.length;
    if (use.rows < vector.dictionary.length) return decodeDictionary(vector, shared);
    use.number ??=
      this.#dictionaries.push(concatVectors([{ ...vector.dictionary, validity: null }], shared) as BytesVector) - 1;
    return { ...vector, codes: copyArray(vector.codes, shared), dictionary: use.number as unknown as BytesVector };
  }
}

/** Some of a block's columns, in the same memory. */
export function pickBlockColumns(block: Block, positions: readonly number[]): Block {
  return { ...block, picked: positions.map((position) => block.picked?.[position] ?? position) };
}

const unpacked = new WeakMap<Block, readonly Batch[]>();

export function readBlock(block: Block): readonly Batch[] {
  let batches = unpacked.get(block);
  if (batches === undefined) {
    const buffers = block.buffers.map((view) => view.buffer as SharedArrayBuffer);
    const layout = decodeMessage<Layout>({ packed: new Uint8Array(block.layout), buffers });
    batches = layout.batches.map(({ length, columns }) => ({
      length,
      columns: (block.picked?.map((at) => columns[at]) ?? columns).map((column) =>
        linkDictionaries(column, layout.dictionaries),
      ),
    }));
    unpacked.set(block, batches);
  }
  return batches;
}

function linkDictionaries(vector: Vector, dictionaries: readonly BytesVector[]): Vector {
  switch (vector.encoding) {
    case 'dictionary':
      return { ...vector, dictionary: dictionaries[vector.dictionary as unknown as number] };
    case 'list':
      return { ...vector, elements: linkDictionaries(vector.elements, dictionaries) };
    case 'struct':
      return { ...vector, fields: vector.fields.map((field) => linkDictionaries(field, dictionaries)) };
    default:
      return vector;
  }
}
