import type { Memory, NumberArray, NumberArrayClass } from './memory.js';

const SMALLEST_CHUNK = 64 * 1024;
/** Chunks grow fourfold up to this size, so that a small task takes little and a large one few buffers. */
const LARGEST_CHUNK = 4 * 1024 * 1024;

/** Gives a region of at least `bytes` bytes that starts on a multiple of 8. */
export type ChunkSupply = (bytes: number) => Uint8Array;

/** Hands out arrays from a few large chunks, and takes them all back at once. */
export class Arena implements Memory {
  readonly #supply: ChunkSupply;
  readonly #largestChunk: number;
  readonly #chunks: Uint8Array[] = [];
  readonly #used: number[] = [];
  /** Chunks before this one are full, or nearly so. */
  #firstOpen = 0;

  constructor(supply: ChunkSupply, largestChunk = LARGEST_CHUNK) {
    this.#largestChunk = largestChunk;
    this.#supply = supply;
  }

  /** One whose chunks live as long as the arrays of `memory`. */
  static within(memory: Memory): Arena {
    return new Arena((bytes) => memory.allocate(Uint8Array, bytes));
  }

  /** Since the last `reset`. */
  get allocatedBytes(): number {
    return this.#used.reduce((total, bytes) => total + bytes, 0);
  }

  allocate<T extends NumberArray>(ArrayClass: NumberArrayClass<T>, length: number): T {
    const bytes = Math.ceil((length * ArrayClass.BYTES_PER_ELEMENT) / 8) * 8;
    const at = this.#chunkWithRoom(bytes);
    const { buffer, byteOffset } = this.#chunks[at];
    const array = new ArrayClass(buffer, byteOffset + this.#used[at], length);
    this.#used[at] += bytes;
    return array;
  }

  /** Ends the life of every array handed out so far. */
  reset(): void {
    this.#used.fill(0);
    this.#firstOpen = 0;
  }

  #chunkWithRoom(bytes: number): number {
    const count = this.#chunks.length;
    for (let at = this.#firstOpen; at < count; at++) {
      if (this.#chunks[at].length - this.#used[at] >= bytes) return at;
    }
    this.#chunks.push(this.#supply(Math.max(bytes, Math.min(this.#largestChunk, SMALLEST_CHUNK * 4 ** count))));
    this.#used.push(0);
    this.#firstOpen = Math.max(this.#firstOpen, count - 4);
    return count;
  }
}
