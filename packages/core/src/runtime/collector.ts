import { collectGarbage } from './collect-garbage.js';

/** Less than this is not worth a pause. */
const LEAST_BYTES = 16 * 2 ** 20;
const MOST_BYTES = 128 * 2 ** 20;
/** Lets the caller drop more, or start its next action, first. */
const SOON_MS = 50;
/** An idle session looks for dropped frames and models after this long, and then ever more rarely. */
const FIRST_IDLE_MS = 5000;
const LONGEST_IDLE_MS = 60_000;
/** Fresh pages can double a short query's time, so workers keep their pools over the pauses of someone who is typing. */
const POOL_IDLE_MS = 4 * FIRST_IDLE_MS;
/** Collections that only hope to find garbage take at most this share of the time. */
const HOPEFUL_SHARE = 0.02;

interface Tracked {
  readonly bytes: number;
  readonly forget: () => void;
}

/**
 * Decides when threads collect garbage. A shared buffer is freed only once every thread that saw it has done so, and
 * V8 does not count such buffers against a heap, so nothing else would prompt them.
 */
export class Collector {
  /** A worker collects before its next task when this has gone up. */
  epoch = 0;
  readonly #dueBytes: number;
  readonly #sweepWorkers: (emptiesPool: boolean) => Promise<void>;
  readonly #registry = new FinalizationRegistry<Tracked>(({ bytes, forget }) => {
    this.#keptBytes -= bytes;
    forget();
    this.#noteDropped(bytes);
  });
  readonly #tracked = new WeakMap<SharedArrayBuffer, Tracked>();
  /** Buffers that this thread still has a hold on, or has not yet found to be garbage. */
  #keptBytes = 0;
  /** Made or dropped since the last collection. */
  #suspectBytes = 0;
  #nextHopeAt = 0;
  #hasPools = false;
  #isIdle = true;
  #timer: NodeJS.Timeout | undefined;

  constructor(memoryLimit: number, sweepWorkers: (emptiesPool: boolean) => Promise<void>) {
    this.#dueBytes = Math.max(LEAST_BYTES, Math.min(MOST_BYTES, memoryLimit / 8));
    this.#sweepWorkers = sweepWorkers;
  }

  /** Calls `forget` once nothing in this thread refers to the buffer. `bytes` includes what it keeps on disk. */
  track(buffer: SharedArrayBuffer, bytes: number, forget: () => void): void {
    this.#keptBytes += bytes;
    this.#suspectBytes += bytes;
    const tracked = { bytes, forget };
    this.#tracked.set(buffer, tracked);
    this.#registry.register(buffer, tracked, tracked);
  }

  /** So many tracked bytes are set aside for reuse, so a collection would not find them to be garbage. */
  noteSpared(bytes: number): void {
    this.#suspectBytes = Math.max(0, this.#suspectBytes - bytes);
  }

  /** Forgets a tracked buffer now, since it is being reused. */
  untrack(buffer: SharedArrayBuffer): void {
    const tracked = this.#tracked.get(buffer);
    if (tracked === undefined || !this.#registry.unregister(tracked)) return;
    this.#keptBytes -= tracked.bytes;
    tracked.forget();
  }

  /** A worker has ended a task, and has let go of so many bytes. */
  noteTask(droppedBytes: number): void {
    this.#hasPools = true;
    this.#suspectBytes += droppedBytes;
    if (droppedBytes > 0 && this.#suspectBytes >= this.#dueBytes) this.#collect();
  }

  /** What made a task spill may be frames that the user has dropped. */
  noteSpill(): void {
    if (this.#keptBytes >= LEAST_BYTES && performance.now() >= this.#nextHopeAt) this.#collect();
  }

  /** The user has said that so many bytes are no longer wanted. Files can be seen, so they go however small. */
  noteReleased(bytes: number, hasFiles: boolean): void {
    const weight = hasFiles ? Math.max(bytes, LEAST_BYTES) : bytes;
    this.#noteDropped(weight);
    if (this.#isIdle || weight < LEAST_BYTES) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#collect(), SOON_MS).unref();
  }

  wake(): void {
    this.#isIdle = false;
    clearTimeout(this.#timer);
    if (this.#suspectBytes >= this.#dueBytes) this.#collect();
  }

  rest(): void {
    this.#isIdle = true;
    this.#tidyAfter(FIRST_IDLE_MS);
  }

  /** Call it once the workers have ended. */
  stop(): void {
    this.#isIdle = false;
    clearTimeout(this.#timer);
    if (this.#hasPools || this.#keptBytes >= LEAST_BYTES) this.#collect();
    this.#hasPools = false;
  }

  #noteDropped(bytes: number): void {
    this.#suspectBytes += bytes;
    if (this.#isIdle && this.#suspectBytes >= LEAST_BYTES) this.#tidyAfter(SOON_MS);
  }

  #collect(): void {
    const start = performance.now();
    collectGarbage();
    this.#nextHopeAt = start + (performance.now() - start) / HOPEFUL_SHARE;
    this.#suspectBytes = 0;
    this.epoch++;
  }

  #tidyAfter(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#tidy(ms), ms).unref();
  }

  async #tidy(waitedMs: number): Promise<void> {
    const emptiesPool = waitedMs >= POOL_IDLE_MS;
    const needsSweep = this.#suspectBytes >= LEAST_BYTES || (emptiesPool && this.#hasPools);
    const mayFindGarbage = needsSweep || this.#keptBytes >= LEAST_BYTES;
    if (mayFindGarbage || this.#hasPools)
      this.#tidyAfter(Math.min(LONGEST_IDLE_MS, Math.max(FIRST_IDLE_MS, 2 * waitedMs)));
    if (!mayFindGarbage) return;
    if (emptiesPool) this.#hasPools = false;
    this.#collect();
    if (needsSweep) await this.#sweepWorkers(emptiesPool);
  }
}
