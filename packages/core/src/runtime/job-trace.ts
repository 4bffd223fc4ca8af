import { toErrorRecord } from '../errors/error-record.js';
import { MillraceError } from '../errors/millrace-error.js';
import type { IterationFigures, JobWatcher, WatchedOperator } from '../stage/watcher.js';
import type { JobChange, SessionListener } from './events.js';
import type { TaskRequest, TaskResponse } from './run-task.js';

export type RunTask = (request: TaskRequest) => Promise<TaskResponse>;

export interface JobFailure {
  readonly thrown: unknown;
  readonly isRestarted: boolean;
}

export interface StageTrace {
  /** The same function, which also reports each task that it runs. */
  timed(run: RunTask): RunTask;
  /** A stage may end before all its tasks have run: when one fails, or a limit is reached. */
  end(): void;
}

/** Tells a session's watchers of one job. A job that starts while nobody watches has none. */
export class JobTrace implements JobWatcher {
  readonly #job: number;
  readonly #listener: SessionListener;
  #stages = 0;
  #fits = 0;

  constructor(job: number, listener: SessionListener) {
    this.#job = job;
    this.#listener = listener;
  }

  emit(change: JobChange): void {
    this.#listener({ ...change, job: this.#job, at: now() });
  }

  notePlan(operators: readonly WatchedOperator[], sql?: string): void {
    this.emit({ kind: 'plan', operators, sql });
  }

  startFit(description: string): (figures: IterationFigures) => void {
    const fit = ++this.#fits;
    return (figures) => this.emit({ kind: 'iteration', fit, description, ...figures });
  }

  startStage(name: string, tasks: number): StageTrace {
    const stage = ++this.#stages;
    this.emit({ kind: 'stageStart', stage, name, tasks });
    return {
      timed: (run) => async (request) => {
        const startedAt = now();
        const response = await run(request);
        const { thread, footprint, error } = response;
        // Without a footprint it was cancelled or lost, on a thread that is not known.
        if (footprint === undefined) return response;
        const spilledBytes = footprint.fileSizes.reduce((total, size) => total + size, 0);
        this.emit({ kind: 'task', stage, thread: thread?.id ?? 0, startedAt, spilledBytes, hasFailed: !!error });
        return response;
      },
      end: () => this.emit({ kind: 'stageEnd', stage }),
    };
  }

  end(failure: JobFailure | undefined): void {
    if (failure === undefined) {
      this.emit({ kind: 'jobEnd', outcome: 'done' });
      return;
    }
    const { thrown, isRestarted } = failure;
    // A user's callback may throw anything, and that is no bug of ours.
    const isForeign = thrown instanceof Error && !(thrown instanceof MillraceError);
    const { code, message } = isForeign ? { code: thrown.name, message: thrown.message } : toErrorRecord(thrown);
    const isCancelled = code === 'OPERATION_CANCELED' || code === 'SESSION_STOPPED';
    const outcome = isRestarted ? 'restarted' : isCancelled ? 'cancelled' : 'failed';
    this.emit({ kind: 'jobEnd', outcome, error: { code, message } });
  }
}

function now(): number {
  return performance.timeOrigin + performance.now();
}
