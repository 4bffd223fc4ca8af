import type { IterationFigures, WatchedOperator } from '../stage/watcher.js';

/** What every job tells the session's progress line and `onWarning`. */
export type JobEvent =
  | {
      readonly kind: 'progress';
      readonly job: number;
      readonly jobName: string;
      readonly stageName: string;
      readonly done: number;
      readonly tasks: number;
    }
  | { readonly kind: 'warning'; readonly job: number; readonly message: string }
  /** The job is about to give its caller a result, or has ended. */
  | { readonly kind: 'yield'; readonly job: number };

export type JobListener = (event: JobEvent) => void;

/** A restarted job goes on as a new one. */
export type JobOutcome = 'done' | 'failed' | 'cancelled' | 'restarted';

/** Stages and fits count from 1 within their job. */
export type JobChange =
  /** Emitted within the call of the action. */
  | { readonly kind: 'jobStart'; readonly name: string }
  | { readonly kind: 'plan'; readonly operators: readonly WatchedOperator[] }
  | { readonly kind: 'stageStart'; readonly stage: number; readonly name: string; readonly tasks: number }
  | {
      readonly kind: 'task';
      readonly stage: number;
      /** The worker's `threadId`, or 0 for the calling thread. */
      readonly thread: number;
      readonly startedAt: number;
      readonly spilledBytes: number;
      readonly hasFailed: boolean;
    }
  | { readonly kind: 'stageEnd'; readonly stage: number }
  | ({ readonly kind: 'iteration'; readonly fit: number; readonly description: string } & IterationFigures)
  | { readonly kind: 'warning'; readonly message: string }
  | {
      readonly kind: 'jobEnd';
      readonly outcome: JobOutcome;
      readonly error?: { readonly code: string; readonly message: string };
    };

/** The detail that is gathered only while a session is watched. Times are in milliseconds since 1970. */
export type SessionEvent = JobChange & { readonly job: number; readonly at: number };

export type SessionListener = (event: SessionEvent) => void;
