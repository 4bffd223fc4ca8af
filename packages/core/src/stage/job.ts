import type { Memory } from '../columnar/memory.js';
import type { MillraceError } from '../errors/millrace-error.js';
import type { Exported } from './exported.js';
import type { Task } from './task.js';
import type { JobWatcher } from './watcher.js';

/** How a task ended, as `Stage.review` sees it. */
export interface TaskOutcome {
  /** What the task last passed to `context.report`. */
  readonly note: unknown;
  readonly error: MillraceError | undefined;
}

/**
 * How long the `context.shared` memory of an output lives: while anything refers to it, until the job ends, or until
 * the next output is taken from `streamStage`. The shorter lives reuse memory.
 */
export type Lifetime = 'kept' | 'job' | 'step';

/** One function, run over many inputs in parallel. */
export interface Stage<Input, Common, Output> {
  /** Shown in progress, and the name under which its outputs' memory is reserved. */
  readonly name: string;
  readonly task: Exported<Task<Input, Common, Output>>;
  /** Given to every task. A thread decodes it once for the stage, so tasks may cache work by its identity. */
  readonly common: Common;
  readonly inputs: readonly Input[];
  /** About how many rows' worth of work the whole stage is. A tiny stage runs in the calling thread. */
  readonly rows: number;
  /**
   * Keeps even a tiny stage out of the calling thread: users' code must act alike on any number of rows, and
   * only a worker can be stopped in a task that never ends.
   */
  readonly needsWorkers?: boolean;
  /** By default `'kept'`. */
  readonly lifetime?: Lifetime;
  /**
   * For tasks that act on a guess. It is called for each task in order, before the task's output, warnings or error
   * count. It may return a corrected input to run in the task's place, or throw a better error.
   */
  review?(index: number, outcome: TaskOutcome): Input | undefined;
}

/** One action's access to the pool. Outputs and errors come in the order of the inputs, on any number of workers. */
export interface Job {
  readonly workers: number;
  /** Whether users see longs as bigints. */
  readonly bigint: boolean;
  /** Aborts when the caller cancels, or the session stops. */
  readonly signal: AbortSignal;
  /** Zeroed arrays for several tasks to fill. They live while anything refers to them, and the session counts them. */
  readonly shared: Memory;
  /** Present only if the session was being watched when the job started. */
  readonly watcher?: JobWatcher;
  /** Whether so many more bytes of `shared` stay within `memoryLimit`. If not, keep the data in blocks, which spill. */
  hasRoom(bytes: number): boolean;
  runStage<Input, Common, Output>(stage: Stage<Input, Common, Output>): Promise<Output[]>;
  /** Runs only a few tasks ahead of its consumer, and starts no more once the consumer leaves. */
  streamStage<Input, Common, Output>(stage: Stage<Input, Common, Output>): AsyncIterable<Output>;
  /** Throws the job's own error for it, once `signal` has aborted. */
  throwIfCancelled(): void;
  warn(message: string): void;
  /** Runs when the job has ended, however it ended, and no task of it is still running. Last in, first out. */
  defer(cleanUp: () => void | Promise<void>): void;
}
