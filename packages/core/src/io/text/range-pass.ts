import type { Batch } from '../../columnar/vector.js';
import { type Exported, loadExported } from '../../stage/exported.js';
import type { TaskContext } from '../../stage/task.js';
import { type Mode, RECORD_TOO_LONG, type Reject, type RejectLog } from './malformed.js';
import type { CreateParser, ParserWork, RecordParser } from './record-parser.js';
import type { RecordFile, TextRange } from './text-file.js';
import { TextWindow } from './text-window.js';

export interface TextCommon<Plan = unknown, Findings = unknown> {
  readonly files: readonly RecordFile[];
  readonly createParser: Exported<CreateParser<Plan, Findings>>;
  readonly plan: Plan;
  readonly mode: Mode;
  readonly columns: readonly number[];
  /** A survey stops after this many bytes of a range. */
  readonly budget: number;
}

/** What a task reports, however it ends. */
export interface RangeNote<Findings = unknown> {
  /** Where it started, by order or by guess. */
  skip: number;
  /** Once the range has been read to its end: the next range's `skip`, and the lines before its first record. */
  next?: { readonly skip: number; readonly lines: number };
  rejected: number;
  firstReject?: Reject;
  /** Whether `firstReject` is what ended the task. */
  isStopped: boolean;
  sawUtf8: boolean;
  /** A guess, when the task ended at the first bytes of the file that are not UTF-8. */
  encoding?: string;
  /** A survey of the range, when the task ended at a value that does not fit its guessed type. */
  findings?: Findings;
}

/** One pass over a range, in a worker. It must be closed. */
export class RangePass<Plan, Findings> {
  readonly note: RangeNote<Findings>;
  readonly window: TextWindow;
  /** That of the last `run`. */
  parser: RecordParser<Findings> | undefined;
  readonly #file: number;
  readonly #common: TextCommon<Plan, Findings>;
  readonly #context: TaskContext;
  #isGuess: boolean;
  #lines = 0;

  constructor({ file, start, end, skip }: TextRange, common: TextCommon<Plan, Findings>, context: TaskContext) {
    this.note = { skip: skip ?? 0, rejected: 0, isStopped: false, sawUtf8: false };
    this.window = new TextWindow(common.files[file], start, end, skip ?? 0, context.memory);
    this.#file = file;
    this.#common = common;
    this.#context = context;
    this.#isGuess = skip === undefined;
  }

  /** Goes on from where an earlier run was left. Its batches may be empty. */
  async *run(columns: ParserWork['columns'], log: RejectLog): AsyncGenerator<Batch> {
    const { window, note } = this;
    const work = { file: this.#file, windowBytes: window.bytes.length, columns, log, context: this.#context };
    const parser = (await loadExported(this.#common.createParser))(this.#common.plan, work);
    this.#lines += this.parser?.lines ?? 0;
    this.parser = parser;
    do {
      if (this.#isGuess && window.filled > 0) {
        window.at = parser.guessStart(window);
        note.skip = window.at;
        this.#isGuess = false;
      }
      for (let batch = parser.nextBatch(window); batch; batch = parser.nextBatch(window)) yield batch;
      if (window.isOverLimit) throw log.stop(RECORD_TOO_LONG, parser.lines, window.bytes.subarray(window.at));
    } while (await window.advance());
    parser.end?.();
    note.next = { skip: window.at - window.rangeEnd, lines: this.#lines + parser.lines };
  }

  async close({ count, rejects, isStopped }: RejectLog): Promise<RangeNote<Findings>> {
    await this.window.close();
    return { ...this.note, rejected: count, firstReject: rejects[0], isStopped, sawUtf8: this.window.sawUtf8 };
  }
}
