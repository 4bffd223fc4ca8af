import type { Lifetime } from '../stage/job.js';

/** What a task's tables and buffers are expected to take. The sizes in `Tuning` keep them to about this. */
const WORKING_BYTES = 64 * 2 ** 20;

/** How much of the room for stored data each kind may fill, so that cached frames leave some to running queries. */
const SHARES: Record<Lifetime, number> = { kept: 0.7, job: 0.9, step: 1 };

/** At most half of the limit is for working, so a small one runs fewer workers. */
export function workersWithin(memoryLimit: number, workers: number): number {
  return Math.max(1, Math.min(workers, Math.floor(memoryLimit / (2 * WORKING_BYTES))));
}

/** What one name holds. */
export interface Holding {
  readonly name: string;
  readonly bytes: number;
  readonly spilledBytes: number;
}

/** Where a session's `memoryLimit` has gone. */
export interface MemoryUsage {
  readonly limit: number;
  /** Set aside for the workers' own arrays and WebAssembly memory. */
  readonly workingBytes: number;
  /** Stored data, by the name of the stage or the job that made it. */
  readonly holdings: readonly Holding[];
}

/**
 * A session's one budget. It is kept in the calling thread alone: a task is told what it may store before it starts,
 * and says what it took when it ends, so a worker that dies leaves nothing reserved.
 */
export class MemoryBudget {
  readonly #limit: number;
  readonly #workers: number;
  readonly #holdings = new Map<string, Holding>();
  /** The private memory of each worker, when it last ended a task. */
  readonly #threadBytes = new Map<number, number>();
  #takenBytes = 0;

  constructor(limit: number, workers: number) {
    this.#limit = limit;
    this.#workers = workers;
  }

  get usage(): MemoryUsage {
    return { limit: this.#limit, workingBytes: this.#workingBytes, holdings: [...this.#holdings.values()] };
  }

  /** What a worker may keep of its private memory for its next task. */
  get spareWorkingBytes(): number {
    const share = this.#limit / this.#workers;
    return Math.max(share / 16, Math.min(0.75 * WORKING_BYTES, share / 2));
  }

  room(lifetime: Lifetime): number {
    return Math.max(0, (this.#limit - this.#workingBytes) * SHARES[lifetime] - this.#takenBytes);
  }

  /** Lends a task its share of the room for as long as it runs. */
  async lend<T>(lifetime: Lifetime, run: (bytes: number) => Promise<T>): Promise<T> {
    const bytes = Math.floor(this.room(lifetime) / this.#workers);
    this.#takenBytes += bytes;
    try {
      return await run(bytes);
    } finally {
      this.#takenBytes -= bytes;
    }
  }

  /** Counts memory and files that have been taken. The function that it returns gives them back. */
  hold({ name, bytes, spilledBytes }: Holding): () => void {
    this.#add(name, bytes, spilledBytes);
    return () => this.#add(name, -bytes, -spilledBytes);
  }

  noteThread(thread: number, bytes: number): void {
    // The worker that has been silent longest is taken for one that was replaced.
    this.#threadBytes.delete(thread);
    this.#threadBytes.set(thread, bytes);
    if (this.#threadBytes.size > this.#workers)
      this.#threadBytes.delete(this.#threadBytes.keys().next().value as number);
  }

  get #workingBytes(): number {
    let measured = 0;
    for (const bytes of this.#threadBytes.values()) measured += bytes;
    return Math.max(measured, Math.min(this.#limit / 2, this.#workers * WORKING_BYTES));
  }

  #add(name: string, bytes: number, spilledBytes: number): void {
    const before = this.#holdings.get(name) ?? { bytes: 0, spilledBytes: 0 };
    const after = { name, bytes: before.bytes + bytes, spilledBytes: before.spilledBytes + spilledBytes };
    if (after.bytes + after.spilledBytes > 0) this.#holdings.set(name, after);
    else this.#holdings.delete(name);
    this.#takenBytes += bytes;
  }
}
