import type { IterationFigures, WatchedOperator } from '../stage/watcher.js';

/** How far some work has got, in parts of about equal length. Times are those of `performance.now()`. */
export interface StepCount {
  /** In the plural. */
  readonly noun: string;
  readonly done: number;
  readonly total: number;
  readonly startedAt: number;
  /** When `done` last went up. */
  readonly advancedAt: number;
}

/** What every job tells the session's progress line and `onWarning`. */
export type JobEvent =
  | {
      readonly kind: 'progress';
      readonly job: number;
      readonly jobName: string;
      readonly stageName: string;
      readonly tasks: StepCount;
      /** Whether any of the stage's tasks is running. */
      readonly isBusy: boolean;
    }
  /** Work of many stages has started or advanced, or has ended. Its count is one object throughout. */
  | { readonly kind: 'step' | 'stepsEnd'; readonly steps: StepCount }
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
  | { readonly kind: 'plan'; readonly operators: readonly WatchedOperator[]; readonly sql?: string }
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
