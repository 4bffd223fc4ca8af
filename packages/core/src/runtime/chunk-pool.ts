// Memory that a thread reuses from task to task. A fresh page costs far more than a reused one, and a dropped
// SharedArrayBuffer is freed only once every thread that saw it has collected garbage.

/** A shared chunk starts with a flag, so that the scheduler can hand it back to its thread without a message. */
const HEADER_BYTES = 8;
const FREE = 0;
const LEASED = 1;

/** Sizes are powers of two, so that chunks fit later requests. The part that is never touched takes no memory. */
function sizeClass(bytes: number): number {
  return bytes > 2 ** 30 ? bytes : 2 ** Math.ceil(Math.log2(bytes));
}

export function releaseSharedChunk(buffer: SharedArrayBuffer): void {
  Atomics.store(new Int32Array(buffer, 0, 1), 0, FREE);
}

export class ChunkPool {
  readonly #shared = new Map<number, Int32Array<SharedArrayBuffer>[]>();
  readonly #private = new Map<number, Uint8Array[]>();
  #sharedBytes = 0;
  #privateBytes = 0;

  /** The chunk stays leased until `releaseSharedChunk`. Beyond `limit` bytes, chunks are left to the collector. */
  leaseShared(bytes: number, limit: number): { chunk: Uint8Array<SharedArrayBuffer>; isPooled: boolean } {
    const size = sizeClass(bytes);
    const flags = this.#shared.get(size) ?? [];
    const free = flags.find((flag) => Atomics.load(flag, 0) === FREE);
    const flag = free ?? new Int32Array(new SharedArrayBuffer(HEADER_BYTES + size), 0, 1);
    Atomics.store(flag, 0, LEASED);
    const joins = free === undefined && this.#sharedBytes + size <= limit;
    if (joins) {
      flags.push(flag);
      this.#shared.set(size, flags);
      this.#sharedBytes += size;
    }
    return { chunk: new Uint8Array(flag.buffer, HEADER_BYTES), isPooled: joins || free !== undefined };
  }

  takePrivate(bytes: number): Uint8Array {
    const size = sizeClass(bytes);
    const chunk = this.#private.get(size)?.pop();
    if (chunk === undefined) return new Uint8Array(size);
    this.#privateBytes -= size;
    return chunk;
  }

  returnPrivate(chunk: Uint8Array, limit: number): void {
    if (this.#privateBytes + chunk.length > limit) return;
    const chunks = this.#private.get(chunk.length) ?? [];
    chunks.push(chunk);
    this.#private.set(chunk.length, chunks);
    this.#privateBytes += chunk.length;
  }
}
