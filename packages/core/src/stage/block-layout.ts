// Where a block's arrays lie. Every task that reads a block must learn that anew, so it is a table of words, in which a
// reader looks up only the vectors that it wants.
//
// The table starts with the place of each vector, batch by batch. At its place, a vector has its encoding, its length,
// its validity, and then its arrays and the places of its children. An array is a buffer, a byte offset and a length.
import type { DataType } from '../columnar/data-type.js';
import { copyArray, type Memory, type NumberArray, type NumberArrayClass } from '../columnar/memory.js';
import {
  arrayClassOf,
  type Batch,
  type BytesVector,
  bytesVector,
  dictionaryVector,
  fixedVector,
  listVector,
  structVector,
  type Vector,
} from '../columnar/vector.js';
import { decodeMessage, encodeMessage } from './message.js';
import type { SpilledBatch, SpillFile } from './spill/spilled.js';

export interface PackedLayout {
  /** A message that holds a `Header`. */
  readonly layout: Uint8Array;
  /** An empty view of each buffer that `layout` refers to. */
  readonly buffers: readonly Uint8Array[];
}

/** These follow the batches that are in memory. */
export interface Spilled {
  readonly file: SpillFile;
  readonly batches: readonly SpilledBatch[];
}

interface Header {
  readonly types: readonly DataType[];
  /** Of the batches in memory. */
  readonly lengths: readonly number[];
  readonly table: Int32Array;
  readonly spilled: Spilled | undefined;
}

const ENCODINGS = ['fixed', 'bytes', 'dictionary', 'list', 'struct'] as const;
const ARRAY_WORDS = 3;
const NO_BUFFER = -1;

/** The batches must lie in shared memory. A dictionary is described once, however many vectors use it. */
export function packLayout(batches: readonly Batch[], spilled: Spilled | undefined, shared: Memory): PackedLayout {
  const vectors = batches.flatMap(({ columns }) => columns);
  const words = vectors.map(() => 0);
  const places = new Map<Vector, number>();
  const buffers = new Map<ArrayBufferLike, number>();
  const describe = (array: NumberArray | null): void => {
    if (array && !buffers.has(array.buffer)) buffers.set(array.buffer, buffers.size);
    if (array) words.push(buffers.get(array.buffer) as number, array.byteOffset, array.length);
    else words.push(NO_BUFFER, 0, 0);
  };
  const placeOf = (vector: Vector): number => {
    if (!places.has(vector)) {
      const { arrays, children } = partsOf(vector);
      const childPlaces = children.map(placeOf);
      places.set(vector, words.length);
      words.push(ENCODINGS.indexOf(vector.encoding), vector.length);
      describe(vector.validity);
      arrays.forEach(describe);
      words.push(...childPlaces);
    }
    return places.get(vector) as number;
  };
  for (const [at, vector] of vectors.entries()) words[at] = placeOf(vector);

  const header: Header = {
    types: batches[0]?.columns.map(({ type }) => type) ?? [],
    lengths: batches.map(({ length }) => length),
    table: copyArray(new Int32Array(words), shared),
    spilled,
  };
  const message = encodeMessage(header, [...buffers.keys()] as SharedArrayBuffer[]);
  return {
    layout: copyArray(message.packed, shared),
    buffers: message.buffers.map((buffer) => new Uint8Array(buffer, 0, 0)),
  };
}

function partsOf(vector: Vector): { arrays: NumberArray[]; children: readonly Vector[] } {
  switch (vector.encoding) {
    case 'fixed':
      return { arrays: [vector.values], children: [] };
    case 'bytes':
      return { arrays: [vector.offsets, vector.bytes], children: [] };
    case 'dictionary':
      return { arrays: [vector.codes], children: [vector.dictionary] };
    case 'list':
      return { arrays: [vector.offsets], children: [vector.elements] };
    case 'struct':
      return { arrays: [], children: vector.fields };
  }
}

export class Layout {
  readonly lengths: readonly number[];
  readonly spilled: Spilled | undefined;
  readonly #types: readonly DataType[];
  readonly #table: Int32Array;
  readonly #buffers: readonly SharedArrayBuffer[];
  /** By place, so that the users of a dictionary get the very same one. */
  readonly #vectors = new Map<number, Vector>();

  constructor({ layout, buffers }: PackedLayout) {
    this.#buffers = buffers.map((view) => view.buffer as SharedArrayBuffer);
    const header = decodeMessage<Header>({ packed: new Uint8Array(layout), buffers: this.#buffers });
    this.lengths = header.lengths;
    this.spilled = header.spilled;
    this.#types = header.types;
    this.#table = header.table;
  }

  /** A batch in memory, with the columns at `positions`, or else all. */
  batch(at: number, positions: readonly number[] = [...this.#types.keys()]): Batch {
    const first = at * this.#types.length;
    const columns = positions.map((position) => this.#vector(first + position, this.#types[position]));
    return { length: this.lengths[at], columns };
  }

  /** `pointer` is where the table has its place. */
  #vector(pointer: number, type: DataType): Vector {
    const place = this.#table[pointer];
    const vector = this.#vectors.get(place) ?? this.#read(place, type);
    this.#vectors.set(place, vector);
    return vector;
  }

  #read(place: number, type: DataType): Vector {
    const length = this.#table[place + 1];
    const validity = this.#table[place + 2] === NO_BUFFER ? null : this.#array(Uint8Array, place + 2);
    const first = place + 2 + ARRAY_WORDS;
    const second = first + ARRAY_WORDS;
    if (type.kind === 'struct') {
      const fields = type.fields.map((field, at) => this.#vector(first + at, field.type));
      return structVector(type, length, validity, fields);
    }
    const encoding = ENCODINGS[this.#table[place]];
    if (encoding === 'fixed') return fixedVector(type, length, validity, this.#array(arrayClassOf(type), first));
    const words = this.#array(Int32Array, first);
    if (type.kind === 'array') return listVector(type, validity, words, this.#vector(second, type.element));
    if (encoding === 'bytes') return bytesVector(type, validity, words, this.#array(Uint8Array, second));
    return dictionaryVector(validity, words, this.#vector(second, type) as BytesVector);
  }

  #array<T extends NumberArray>(ArrayClass: NumberArrayClass<T>, place: number): T {
    const table = this.#table;
    return new ArrayClass(this.#buffers[table[place]], table[place + 1] >>> 0, table[place + 2] >>> 0);
  }
}
