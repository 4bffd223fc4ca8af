import { MillraceError } from '../errors/millrace-error.js';
import type { Tuning } from '../execution/tuning.js';
import type { JobListener } from './events.js';
import { LocalJob } from './local-job.js';
import { Scheduler, type SchedulerOptions } from './scheduler.js';

export interface EngineOptions extends SchedulerOptions {
  readonly tuning: Tuning;
  readonly listeners: readonly JobListener[];
}

export interface JobOptions {
  /** The action, as progress and errors name it. */
  readonly name: string;
  readonly signal?: AbortSignal;
}

/** Runs a session's jobs on this machine. */
export class Engine {
  readonly tuning: Tuning;
  /** Goes up when a source has widened a column, which outdates the plans made of it before. */
  schemaEpoch = 0;
  readonly #scheduler: Scheduler;
  readonly #listener: JobListener;
  readonly #active = new Set<AbortController>();
  #isStopped = false;

  constructor({ tuning, listeners, ...scheduling }: EngineOptions) {
    this.tuning = tuning;
    this.#scheduler = new Scheduler(scheduling);
    this.#listener = (event) => {
      for (const listener of listeners) listener(event);
    };
  }

  /** `work` is run again from its start if a source widens a column under it. */
  async runJob<T>(options: JobOptions, work: (job: LocalJob) => Promise<T>): Promise<T> {
    let result: T | undefined;
    const once = async function* (job: LocalJob): AsyncGenerator<T> {
      yield await work(job);
    };
    for await (result of this.streamJob(options, once));
    return result as T;
  }

  /** A job that hands out results as it goes. Once it has, it can no longer be run again. */
  async *streamJob<T>({ name, signal }: JobOptions, work: (job: LocalJob) => AsyncIterable<T>): AsyncGenerator<T> {
    for (let hasYielded = false; ; ) {
      const { job, close } = this.#open(name, signal);
      try {
        job.throwIfCancelled();
        for await (const result of work(job)) {
          hasYielded = true;
          job.announceYield();
          yield result;
        }
        return;
      } catch (error) {
        if (!(error instanceof MillraceError) || error.code !== 'SCHEMA_CHANGED') throw error;
        this.schemaEpoch++;
        if (hasYielded) throw error;
      } finally {
        await close();
      }
    }
  }

  /** A warning that belongs to no job. Jobs count from 1. */
  warn(message: string): void {
    this.#listener({ kind: 'warning', job: 0, message });
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    for (const controller of this.#active) controller.abort(stopped());
    await this.#scheduler.stop();
  }

  #open(name: string, signal: AbortSignal | undefined): { job: LocalJob; close(): Promise<void> } {
    if (this.#isStopped) throw stopped();
    if (this.#active.size === 0) this.#scheduler.collectIfDue();
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    this.#active.add(controller);
    const job = new LocalJob(name, controller.signal, this.#scheduler, this.#listener);
    const close = (): Promise<void> => {
      signal?.removeEventListener('abort', abort);
      this.#active.delete(controller);
      return job.end();
    };
    return { job, close };
  }
}

function stopped(): MillraceError {
  return new MillraceError('SESSION_STOPPED', 'The session has been stopped. Create another with createSession().');
}
