import type { Piscina } from 'piscina';
import type { TaskResponse } from './run-task.js';
import type { WorkerRequest } from './worker.js';

/** Text functions make many short-lived strings, and a larger nursery collects them less often. */
const NURSERY_MB = 48;

/** The session's worker threads. They start with the first task, and never keep a script alive while idle. */
export class WorkerPool {
  readonly #size: number;
  #piscina: Promise<Piscina> | undefined;
  #startFailure: Error | undefined;

  constructor(size: number) {
    this.#size = size;
  }

  /** Aborting ends the task's worker, which is then replaced. It never rejects. */
  async run(request: WorkerRequest, signal: AbortSignal): Promise<TaskResponse> {
    try {
      this.#piscina ??= this.#start();
      return await (await this.#piscina).run(request, { signal });
    } catch (thrown) {
      const failure = this.#startFailure ?? thrown;
      const cause = failure instanceof Error ? failure.message : String(failure);
      const when = this.#startFailure ? 'could not start' : 'ended in the middle of a task';
      const error = {
        code: 'WORKER_FAILED',
        message: `A worker thread ${when}: ${cause}`,
        stack: undefined,
      };
      return { error, warnings: [], leases: [], collectableBytes: 0 };
    }
  }

  async stop(): Promise<void> {
    const piscina = this.#piscina;
    this.#piscina = undefined;
    await (await piscina)?.destroy();
  }

  async #start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    this.#startFailure = undefined;
    const piscina = new Piscina({
      filename: new URL('./worker-entry.cjs', import.meta.url).href,
      minThreads: this.#size,
      maxThreads: this.#size,
      recordTiming: false,
      resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MB },
    });
    // The pool replaces a worker that fails between tasks, but not one that never started: its queue would wait for ever.
    piscina.on('error', (error: Error) => {
      if (piscina.threads.length > 0) return;
      this.#startFailure = error;
      void this.stop();
    });
    return piscina;
  }
}
