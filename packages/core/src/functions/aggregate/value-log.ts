import { buildVector } from '../../columnar/build-vector.js';
import { byteSize } from '../../columnar/byte-size.js';
import { concatVectors } from '../../columnar/concat.js';
import type { DataType } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { retainBatch } from '../../columnar/retain.js';
import { take } from '../../columnar/take.js';
import type { Vector } from '../../columnar/vector.js';

/** Values of any type, kept in columnar form and numbered in order of arrival. */
export class ValueLog {
  readonly #type: DataType;
  readonly #memory: Memory;
  #chunks: Vector[] = [];
  #length = 0;
  #measured = { chunks: 0, bytes: 0 };

  constructor(type: DataType, memory: Memory) {
    this.#type = type;
    this.#memory = memory;
  }

  get length(): number {
    return this.#length;
  }

  /** Only the chunks that are new since the last call are measured. */
  get bytes(): number {
    const { chunks, bytes } = this.#measured;
    const added = this.#chunks.slice(chunks).map((chunk) => byteSize({ length: chunk.length, columns: [chunk] }));
    this.#measured = { chunks: this.#chunks.length, bytes: added.reduce((total, size) => total + size, bytes) };
    return this.#measured.bytes;
  }

  get chunks(): readonly Vector[] {
    return this.#chunks;
  }

  /** Keeps the given rows, or all of them. */
  append(vector: Vector, rows?: Int32Array): void {
    const length = (rows ?? vector).length;
    if (length === 0) return;
    this.#chunks.push(
      rows ? take(vector, rows, this.#memory) : retainBatch({ length, columns: [vector] }, this.#memory).columns[0],
    );
    this.#length += length;
  }

  /** The values with these numbers. -1 gives a null. */
  gather(numbers: Int32Array, memory: Memory): Vector {
    if (this.#length === 0) return buildVector(this.#type, new Array(numbers.length).fill(null), memory);
    if (this.#chunks.length > 1) {
      this.#chunks = [concatVectors(this.#chunks, this.#memory)];
      this.#measured = { chunks: 0, bytes: 0 };
    }
    return take(this.#chunks[0], numbers, memory, numbers.includes(-1));
  }
}
