import { resolve } from 'node:path';
import { type Memory, sharedHeap } from '../columnar/memory.js';
import { sweepTempDir } from '../io/files/temp-dir.js';
import type { Lifetime } from '../stage/job.js';
import { releaseSharedChunk } from './chunk-pool.js';
import { Collector } from './collector.js';
import { MemoryBudget } from './memory-budget.js';
import type { TaskFootprint, TaskRequest, TaskResponse } from './run-task.js';
import { SpareChunks } from './spare-chunks.js';
import { TempFolder } from './temp-folder.js';

export interface StorageOptions {
  readonly workers: number;
  readonly memoryLimit: number;
  readonly tempDir: string;
}

/** Where a task may put its output. */
export type Provision = Pick<TaskRequest, 'leasesOutput' | 'outputBytes' | 'spareBytes' | 'place'>;

export interface Lease {
  /** The memory is free at once, and the files once it resolves. */
  release(): Promise<void>;
}

/** Accounts for the memory and the files that a session's tasks leave, and frees them when their time is up. */
export class Storage {
  readonly budget: MemoryBudget;
  readonly collector: Collector;
  readonly spares: SpareChunks;
  readonly #tempDir: string;
  readonly #sweeping: Promise<void>;
  #folder: TempFolder | undefined;

  constructor(
    { workers, memoryLimit, tempDir }: StorageOptions,
    sweep: (emptiesPool: boolean) => Promise<TaskResponse[]>,
  ) {
    this.budget = new MemoryBudget(memoryLimit, workers);
    this.#tempDir = resolve(tempDir);
    this.#sweeping = sweepTempDir(this.#tempDir);
    this.collector = new Collector(memoryLimit, async (emptiesPool) => {
      for (const { thread } of await sweep(emptiesPool)) if (thread) this.budget.noteThread(thread.id, thread.bytes);
    });
    this.spares = new SpareChunks(workers, this.collector);
  }

  /** Zeroed arrays that all threads can see. They cannot spill, but they leave less room for what can. */
  sharedMemory(name: string): Memory {
    return {
      allocate: (ArrayClass, length) => {
        const array = sharedHeap.allocate(ArrayClass, length);
        this.#keep(name, array.buffer as SharedArrayBuffer);
        return array;
      },
    };
  }

  /** Reserves room for a task's output, runs the task, and then holds what it took under `name`. */
  async provide(
    name: string,
    lifetime: Lifetime,
    run: (provision: Provision) => Promise<TaskResponse>,
  ): Promise<Omit<TaskResponse, 'footprint' | 'thread'> & { readonly lease?: Lease }> {
    if (this.#folder === undefined || this.#folder.isClosed) this.#folder = new TempFolder(this.#tempDir);
    const folder = this.#folder;
    const place = folder.enter();
    const leasesOutput = lifetime !== 'kept';
    const { footprint, thread, ...result } = await this.budget
      .lend(lifetime, (outputBytes) =>
        run({ leasesOutput, outputBytes, spareBytes: this.budget.spareWorkingBytes, place }),
      )
      .catch((thrown) => folder.leave(place).then(() => Promise.reject(thrown)));
    folder.watchIfWanted();
    // A task without files must not keep the folder for as long as its output lives.
    if (!footprint?.fileSizes.length) await folder.leave(place, footprint?.fileSizes.length);
    if (footprint === undefined) return result;
    if (thread) {
      this.budget.noteThread(thread.id, thread.bytes);
      this.collector.noteTask(footprint.droppedBytes);
    }
    const removeFiles = this.#holdFiles(name, footprint.fileSizes, (files) => folder.leave(place, files));
    if (leasesOutput) return { ...result, lease: this.#lease(name, footprint.chunks, removeFiles) };
    this.#keepAll(name, footprint, removeFiles);
    return result;
  }

  async close(): Promise<void> {
    this.spares.drop();
    await Promise.all([this.#folder?.remove(), this.#sweeping]);
    this.collector.stop();
  }

  /** Gives the function that removes them. */
  #holdFiles(name: string, sizes: readonly number[], remove: (files: number) => Promise<void>): () => Promise<void> {
    if (sizes.length === 0) return async () => {};
    this.collector.noteSpill();
    const giveBack = this.budget.hold({ name, bytes: 0, spilledBytes: sum(sizes) });
    return () => {
      giveBack();
      return remove(sizes.length);
    };
  }

  #lease(name: string, chunks: readonly SharedArrayBuffer[], removeFiles: () => Promise<void>): Lease {
    const giveBack = this.budget.hold({ name, bytes: sum(chunks.map((chunk) => chunk.byteLength)), spilledBytes: 0 });
    return {
      release() {
        for (const chunk of chunks) releaseSharedChunk(chunk);
        giveBack();
        return removeFiles();
      },
    };
  }

  /** A block's layout lies in one of the chunks, so its file is wanted until they have all gone. */
  #keepAll(name: string, { chunks, fileSizes }: TaskFootprint, removeFiles: () => Promise<void>): void {
    const afterLast = countDown(chunks.length, removeFiles);
    for (const chunk of chunks) this.#keep(name, chunk, sum(fileSizes) / chunks.length, afterLast);
  }

  #keep(name: string, buffer: SharedArrayBuffer, spilledBytes = 0, then?: () => void): void {
    const giveBack = this.budget.hold({ name, bytes: buffer.byteLength, spilledBytes: 0 });
    this.collector.track(buffer, buffer.byteLength + Math.ceil(spilledBytes), () => {
      giveBack();
      then?.();
    });
  }
}

function countDown(count: number, atZero: () => unknown): () => void {
  let left = count;
  if (left === 0) atZero();
  return () => {
    if (--left === 0) atZero();
  };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
