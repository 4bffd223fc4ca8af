// V8 checks every access to a typed array, which makes a loop that moves or sorts values several times slower than the
// same in WebAssembly. WebAssembly sees only its own memory, but the copies in and out take less than that saves, and
// the copy in brings the source into the cache in order.
import { readFileSync } from 'node:fs';
import { internalError } from '../errors/millrace-error.js';
import type { Address, Kernels } from './kernels.js';
import { copyInto, type Memory, type NumberArray, type NumberArrayClass } from './memory.js';

/** Node's type definitions leave WebAssembly to the DOM's, which we do not want. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

export type Kernel = (...numbers: number[]) => number;

const PAGE_BYTES = 65_536;
export const LINE_BYTES = 64;
/** Covers the gaps between the arrays of one piece of work. */
const GAP_BYTES = 4096;
/** The memory never grows: that would detach its buffer, after which V8 checks every typed array for that too. */
const USUAL_BYTES = 16 * 2 ** 20;

/** A table up to this size is taken to stay in a core's own cache. */
const CACHED_BYTES = 2 ** 19;

let module: object | undefined;
let usual: Workbench | undefined;

/** A memory in which the kernels work, handed out like a stack. */
export class Workbench {
  readonly kernels: Kernels;
  readonly #imports: object;
  readonly #buffer: ArrayBuffer;
  readonly #linked = new WeakMap<Uint8Array, Kernel>();
  /** Where the stack ends and the shelf starts. */
  readonly #end: Address;
  #top = LINE_BYTES;

  private constructor(bytes: number, shelfBytes = 0) {
    this.#end = Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;
    const pages = Math.ceil((this.#end + shelfBytes) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    module ??= new WebAssembly.Module(readFileSync(new URL('kernels.wasm', import.meta.url)));
    this.#imports = { env: { memory } };
    this.kernels = new WebAssembly.Instance(module, this.#imports).exports as Kernels;
    this.#buffer = memory.buffer;
  }

  /** Gives the thread a new workbench, with a shelf of so many bytes. Arrays that are kept there need no copying in. */
  static withShelf(bytes: number): Uint8Array {
    usual = new Workbench(USUAL_BYTES, bytes + GAP_BYTES);
    return new Uint8Array(usual.#buffer, usual.#end, bytes);
  }

  /** Leaves the thread's workbench to garbage collection. */
  static clearAway(): void {
    usual = undefined;
  }

  /**
   * Call it before so many rows reach into a table at random. The rows that streamed by since its last use have pushed a
   * large one out of the cache, and reading it through in order is far quicker than their misses would be.
   */
  static warm(table: NumberArray, rows: number): void {
    const { byteOffset, byteLength } = table;
    if (byteLength > CACHED_BYTES && byteLength <= LINE_BYTES * rows && Workbench.holds(table))
      usual?.kernels.touchLines(byteOffset, byteLength);
  }

  static holds(array: NumberArray): boolean {
    return usual !== undefined && array.buffer === usual.#buffer;
  }

  /** Whether work of this size is spared the fresh pages of a workbench of its own. */
  static isAtHand(bytes: number): boolean {
    usual ??= new Workbench(USUAL_BYTES);
    return bytes <= usual.room;
  }

  /** Lends room for arrays of so many bytes in all, until `work` returns. */
  static use<Result>(bytes: number, work: (bench: Workbench) => Result): Result {
    const bench = Workbench.isAtHand(bytes) ? (usual as Workbench) : new Workbench(bytes + GAP_BYTES);
    const top = bench.#top;
    try {
      return work(bench);
    } finally {
      bench.#top = top;
    }
  }

  get room(): number {
    return this.#end - this.#top - GAP_BYTES;
  }

  /** The content is arbitrary. A spare line follows it. */
  reserve(bytes: number): Address {
    const address = this.#top;
    this.#top += (Math.ceil(bytes / LINE_BYTES) + 1) * LINE_BYTES;
    // WebAssembly would not notice, since the shelf lies beyond.
    if (this.#top > this.#end) throw internalError('Work has taken more of the workbench than it asked for');
    return address;
  }

  /** As a `Memory`. The array's `byteOffset` is its address. */
  allocate<T extends NumberArray>(ArrayClass: NumberArrayClass<T>, length: number): T {
    return new ArrayClass(this.#buffer, this.reserve(length * ArrayClass.BYTES_PER_ELEMENT), length);
  }

  copyIn(source: NumberArray): Address {
    const copy = this.allocate(Uint8Array, source.byteLength);
    copyInto(copy, 0, new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
    return copy.byteOffset;
  }

  /** The array itself if it lies here, and otherwise a copy. */
  addressOf(array: NumberArray): Address {
    return array.buffer === this.#buffer ? array.byteOffset : this.copyIn(array);
  }

  /** Gives `visit` the address of each array in turn. What a turn takes of the workbench lasts only for that turn. */
  eachAddress(arrays: readonly NumberArray[], visit: (address: Address, at: number) => void): void {
    const top = this.#top;
    for (const [at, array] of arrays.entries()) {
      visit(this.addressOf(array), at);
      this.#top = top;
    }
  }

  /** An array in `memory` that `write` fills, in place if it lies here. A spare line follows it in either case. */
  produce<T extends NumberArray>(
    ArrayClass: NumberArrayClass<T>,
    length: number,
    memory: Memory,
    write: (target: Address) => void,
  ): T {
    const roomy = memory.allocate(ArrayClass, length + LINE_BYTES / ArrayClass.BYTES_PER_ELEMENT);
    const array = roomy.subarray(0, length) as T;
    const isHere = array.buffer === this.#buffer;
    const target = isHere ? array.byteOffset : this.reserve(array.byteLength);
    write(target);
    return isHere ? array : this.copyOut(target, array);
  }

  /** The `run` of a module that imports this memory. */
  link(module: Uint8Array): Kernel {
    let run = this.#linked.get(module);
    if (run === undefined) {
      ({ run } = new WebAssembly.Instance(new WebAssembly.Module(module), this.#imports).exports as { run: Kernel });
      this.#linked.set(module, run);
    }
    return run;
  }

  /** Fills `target` with what lies at `address`. */
  copyOut<T extends NumberArray>(address: Address, target: T): T {
    const { buffer, byteOffset, byteLength } = target;
    copyInto(new Uint8Array(buffer, byteOffset, byteLength), 0, new Uint8Array(this.#buffer, address, byteLength));
    return target;
  }
}
