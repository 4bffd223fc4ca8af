import type { Batch } from '../../columnar/vector.js';
import type { TaskContext } from '../../stage/task.js';
import type { RejectLog } from './malformed.js';
import type { TextWindow } from './text-window.js';

/** Parses the records of one range, in a worker. */
export interface RecordParser<Findings> {
  /** The line ends that it has passed. */
  readonly lines: number;
  /** Where in a window, which may start in the middle of a record, the first record seems to start. */
  guessStart(window: TextWindow): number;
  /** Parses on from `window.at`. Gives nothing when no whole record of the range is left in the window. */
  nextBatch(window: TextWindow): Batch | undefined;
  /** Called after the last record of the range. */
  end?(): void;
  /** What a survey has learnt about the types. */
  findings(): Findings;
}

export interface ParserWork {
  readonly file: number;
  /** The most bytes that a window is expected to hold. */
  readonly windowBytes: number;
  /** The columns to read, by position in the schema. A survey reads none, but looks at the values of all. */
  readonly columns: readonly number[] | 'survey';
  readonly log: RejectLog;
  readonly context: TaskContext;
}

export type CreateParser<Plan, Findings> = (plan: Plan, work: ParserWork) => RecordParser<Findings>;

/** A parser throws this at a value that does not fit a type which was guessed from a sample. */
export class Misfit extends Error {}
