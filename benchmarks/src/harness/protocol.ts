// An engine's process reads one JSON request a line on stdin, and answers each with one JSON line on stdout.
// Nothing in that is particular to Node, so a peer may be written in any language. After `finish` it may be opened
// again for another case, and then keeps the tables that it has loaded.
import type { Checksum } from './checksum.js';

/** Names a folder for the process's temporary files, which the harness removes. */
export const SCRATCH_VARIABLE = 'MILLRACE_BENCH_SCRATCH';

export interface Requests {
  /** Loads whatever the work starts from. A `goal` is added to the input of the engines that open later. */
  open: { readonly version: string; readonly goal?: number };
  /** Drops the last result, then does the work once. Work that has warmed up and repeated itself gives `laps`. */
  run: { readonly seconds: number } | { readonly laps: readonly number[] };
  /** Reads the peak of resident memory first, so that checking the last result does not count. Then drops the result. */
  finish: Answer & { readonly peakBytes: number };
}

export interface Request {
  readonly kind: keyof Requests;
  readonly input?: unknown;
}

export type Reply = Requests[keyof Requests] | { readonly error: string };

export interface Answer {
  /** The result's rows in order, as Parquet, for the harness to check and remove. */
  readonly resultFiles?: readonly string[];
  /** Absent where engines cannot be expected to agree to the digit, as with models. */
  readonly checksum?: Checksum;
  readonly accuracy?: Accuracy;
  /** The model never became as good as the goal, so its time earns no ratio. */
  readonly missesGoal?: boolean;
  /** Replaces the peak of the engine's process, where another does the work. */
  readonly peakBytes?: number;
  /** Shown beside the time. */
  readonly note?: string;
  /** How the engine ran, such as its BLAS kernel. */
  readonly setting?: string;
  readonly parallelism?: Parallelism;
}

export interface Accuracy {
  readonly metric: 'RMSE' | 'NDCG@10';
  readonly value: number;
}

/** What limits the gain from more cores. */
export interface Parallelism {
  /** The whole of the run that was watched. */
  readonly seconds: number;
  /** The share of it in which no task of a stage with several tasks was running. */
  readonly serialShare: number;
  readonly tasks: number;
  readonly longestTask: { readonly seconds: number; readonly stage: string };
}
