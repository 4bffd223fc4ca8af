import { setTimeout } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { toErrorRecord } from '../errors/error-record.js';
import { MillraceError } from '../errors/millrace-error.js';
import type { TaskResponse } from './run-task.js';
import type { SweepRequest, WorkerRequest } from './worker.js';

/** Text functions make many short-lived strings, and a larger nursery collects them less often. */
const NURSERY_MB = 48;
/** As Spark's `spark.task.maxFailures`. */
const MOST_ATTEMPTS = 4;
/** A thread that takes longer to end is stuck in a system call, after which it runs no more of its task. */
const EXIT_WAIT_MS = 500;

/** The session's worker threads. They start with the first task, and never keep a script alive while idle. */
export class WorkerPool {
  readonly #size: number;
  #piscina: Promise<Piscina> | undefined;
  /** The pools that have yet to start a thread, or can start no more, with the reason if it is known. */
  readonly #startFailures = new WeakMap<Piscina, unknown>();
  /** Another promise after each loss of a thread. It settles once all that were lost have ended. */
  #exits: Promise<unknown> = Promise.resolve();
  /** The stage of the task that each thread last finished. */
  readonly #lastStages = new WeakMap<object, number>();
  #stops = 0;

  constructor(size: number) {
    this.#size = size;
  }

  /**
   * A task whose worker dies is run again. Aborting ends the task's worker, which is then replaced. It never rejects,
   * and once it has settled, nothing of the task is still running.
   */
  async run(request: WorkerRequest, signal: AbortSignal): Promise<TaskResponse> {
    const stops = this.#stops;
    const isWanted = (): boolean => !signal.aborted && stops === this.#stops;
    let warning: string | undefined;
    for (let attempt = 1; isWanted(); attempt++) {
      const exits = this.#exits;
      let piscina: Piscina | undefined;
      try {
        this.#piscina ??= this.#start();
        piscina = await this.#piscina;
        if (!isWanted()) break;
        const response = await this.#send(piscina, request, signal);
        return warning === undefined ? response : { ...response, warnings: [warning, ...response.warnings] };
      } catch (thrown) {
        if (piscina === undefined) return failed(couldNotStart(thrown));
        // With no thread lost, the fault is the task's own, such as a message that cannot be sent.
        if (exits === this.#exits) return failed(thrown);
        // piscina gives up on a task while its thread may still be writing to shared memory or to a file.
        await this.#exits;
        const cause = this.#startFailures.get(piscina) ?? thrown;
        if (attempt === MOST_ATTEMPTS)
          return failed(this.#startFailures.has(piscina) ? couldNotStart(cause) : keptDying(cause));
        warning = `A worker thread was lost (${describe(cause)}). Its task was run again.`;
      }
    }
    return failed(new MillraceError('OPERATION_CANCELED', 'The task was cancelled.'));
  }

  /** Has each worker collect its garbage. The pool must be idle, so that it gives each of them one request. */
  async sweep(request: SweepRequest): Promise<TaskResponse[]> {
    const piscina = await this.#piscina;
    const sweeps = await Promise.allSettled(piscina?.threads.map(() => piscina.run(request)) ?? []);
    return sweeps.flatMap((sweep) => (sweep.status === 'fulfilled' ? [sweep.value] : []));
  }

  async stop(): Promise<void> {
    const piscina = this.#piscina;
    this.#piscina = undefined;
    this.#stops++;
    await piscina?.then(destroy, () => {});
    await this.#exits;
  }

  /**
   * After a shuffle, what a stage's tasks have in common refers to hundreds of buffers, and each is cloned with every
   * message. So it is left out once all the workers seem to have it.
   */
  async #send(piscina: Piscina, request: WorkerRequest, signal: AbortSignal): Promise<TaskResponse> {
    const isKnown = piscina.threads.every((thread) => this.#lastStages.get(thread) === request.stageId);
    let response: TaskResponse = await piscina.run(isKnown ? { ...request, common: undefined } : request, { signal });
    if (response.thread === undefined) response = await piscina.run(request, { signal });
    const worker = piscina.threads.find(({ threadId }) => threadId === response.thread?.id);
    if (worker) this.#lastStages.set(worker, request.stageId);
    return response;
  }

  #start(): Promise<Piscina> {
    const starting = import('piscina').then(({ Piscina }) => {
      const piscina = new Piscina({
        filename: new URL('./worker-entry.cjs', import.meta.url).href,
        minThreads: this.#size,
        maxThreads: this.#size,
        recordTiming: false,
        resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MB },
      });
      this.#startFailures.set(piscina, undefined);
      // A thread's first message says that it is ready.
      for (const thread of piscina.threads) thread.once('message', () => this.#startFailures.delete(piscina));
      let idleError: Error | undefined;
      piscina.on('error', (error: Error) => {
        idleError = error;
      });
      piscina.on('workerDestroy', ({ id }: { id: number }) => {
        const thread = piscina.threads.find(({ threadId }) => threadId === id && id >= 0);
        const exit = thread && Promise.race([thread.terminate(), setTimeout(EXIT_WAIT_MS, 0, { ref: false })]);
        this.#exits = this.#exits.then(() => exit);
        // Once a thread has died while starting, piscina replaces none until it is given a task or finishes one. With
        // no thread left its queue would wait for ever, so the tasks move to a new pool.
        queueMicrotask(() => {
          if (piscina.threads.length > 0 || this.#piscina !== starting) return;
          this.#piscina = undefined;
          this.#startFailures.set(piscina, idleError ?? 'it ended while starting');
          destroy(piscina);
        });
      });
      return piscina;
    });
    return starting;
  }
}

/** The threads' ends are awaited through `workerDestroy`. */
function destroy(piscina: Piscina): void {
  // Otherwise the late exit of an aborted task's thread would fill the pool again.
  piscina.options.minThreads = 0;
  void piscina.destroy();
}

function failed(thrown: unknown): TaskResponse {
  return { error: toErrorRecord(thrown), warnings: [] };
}

function couldNotStart(cause: unknown): MillraceError {
  return new MillraceError('WORKER_FAILED', `A worker thread could not start: ${describe(cause)}`);
}

function keptDying(cause: unknown): MillraceError {
  const what = `A worker thread ended in the middle of a task on each of ${MOST_ATTEMPTS} attempts (${describe(cause)}).`;
  return isOutOfHeap(cause)
    ? new MillraceError(
        'OUT_OF_MEMORY',
        `${what} Keep fewer objects alive in your functions, or raise Node's --max-old-space-size.`,
      )
    : new MillraceError(
        'WORKER_FAILED',
        `${what} Look in your functions for process.exit, or for an error thrown by a timer or a promise that nothing awaits.`,
      );
}

function isOutOfHeap(cause: unknown): boolean {
  return (cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
}

function describe(cause: unknown): string {
  if (isOutOfHeap(cause)) return 'it ran out of JavaScript heap';
  return cause instanceof Error ? cause.message : String(cause);
}
