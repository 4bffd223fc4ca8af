import { buildVector } from '../../columnar/build-vector.js';
import { type Field, LONG, STRING } from '../../columnar/data-type.js';
import type { Batch } from '../../columnar/vector.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { type Exported, loadExported } from '../../stage/exported.js';
import type { Batches } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';
import { guessEncoding } from './guess-encoding.js';
import { type Mode, RECORD_TOO_LONG, type Reject, RejectLog } from './malformed.js';
import { type CreateParser, Misfit, type ParserWork, type RecordParser } from './record-parser.js';
import type { RecordFile, TextRange } from './text-file.js';
import { TextWindow } from './text-window.js';

// The tasks that run over a range of a text file, whatever its format.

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

export const REJECTS_SCHEMA: readonly Field[] = [
  { name: 'file', type: STRING },
  { name: 'line', type: LONG },
  { name: 'cause', type: STRING },
  { name: 'text', type: STRING },
];

/** One pass over a range. */
class RangePass<Findings> {
  readonly note: RangeNote<Findings>;
  readonly window: TextWindow;
  #isGuess: boolean;
  #lines = 0;

  constructor({ file, start, end, skip }: TextRange, files: readonly RecordFile[], context: TaskContext) {
    this.note = { skip: skip ?? 0, rejected: 0, isStopped: false, sawUtf8: false };
    this.window = new TextWindow(files[file], start, end, skip ?? 0, context.memory);
    this.#isGuess = skip === undefined;
  }

  /** Goes on from where an earlier parser stopped. */
  async *run(parser: RecordParser<Findings>, log: RejectLog): AsyncGenerator<Batch> {
    const { window, note } = this;
    try {
      do {
        if (this.#isGuess && window.filled > 0) {
          note.skip = window.at = parser.guessStart(window);
          this.#isGuess = false;
        }
        for (let batch = parser.nextBatch(window); batch; batch = parser.nextBatch(window)) yield batch;
        if (window.isOverLimit) throw log.stop(RECORD_TOO_LONG, parser.lines, window.bytes.subarray(window.at));
      } while (await window.advance());
      parser.end?.();
      note.next = { skip: window.at - window.rangeEnd, lines: this.#lines + parser.lines };
    } finally {
      this.#lines += parser.lines;
    }
  }

  async close({ count, rejects, isStopped }: RejectLog): Promise<RangeNote<Findings>> {
    await this.window.close();
    return Object.assign(this.note, {
      rejected: count,
      firstReject: rejects[0],
      isStopped,
      sawUtf8: this.window.sawUtf8,
    });
  }
}

async function parserFor<Plan, Findings>(
  common: TextCommon<Plan, Findings>,
  work: ParserWork,
): Promise<RecordParser<Findings>> {
  return (await loadExported(common.createParser))(common.plan, work);
}

export async function* readRange(range: TextRange, common: TextCommon, context: TaskContext): Batches {
  const { file } = range;
  const text = common.files[file];
  const log = new RejectLog(common.mode, { stopsAtForeignText: text.encoding === undefined });
  const parser = await parserFor(common, { file, columns: common.columns, log, context });
  const pass = new RangePass(range, common.files, context);
  let wasLeft = true;
  try {
    for await (const batch of pass.run(parser, log)) if (batch.length > 0) yield batch;
    wasLeft = false;
  } catch (thrown) {
    wasLeft = false;
    if (log.foreignText !== undefined) pass.note.encoding = await guessEncoding(Buffer.from(log.foreignText));
    if (!(thrown instanceof Misfit)) throw thrown;
    pass.note.findings = await surveyRange({ ...range, skip: pass.note.skip }, common, context);
    throw new MillraceError('SCHEMA_CHANGED', `A value in ${text.file.name} does not fit the type that was guessed.`);
  } finally {
    try {
      // The consumer has enough, but the next range's guess can be checked only against this one's true end.
      if (wasLeft && range.end < text.file.size) await skim(pass, file, common, context);
    } finally {
      context.report(await pass.close(log));
    }
  }
}

async function skim(pass: RangePass<unknown>, file: number, common: TextCommon, context: TaskContext): Promise<void> {
  const log = new RejectLog('dropMalformed');
  for await (const _ of pass.run(await parserFor(common, { file, columns: [], log, context }), log));
}

/** Learns the types of the well-formed records. */
export async function surveyRange<Plan, Findings>(
  range: TextRange,
  common: TextCommon<Plan, Findings>,
  context: TaskContext,
): Promise<Findings> {
  const log = new RejectLog('dropMalformed');
  const parser = await parserFor(common, { file: range.file, columns: 'survey', log, context });
  const pass = new RangePass<Findings>(range, common.files, context);
  try {
    for await (const _ of pass.run(parser, log)) if (pass.window.consumed > common.budget) break;
    return parser.findings();
  } finally {
    context.report(await pass.close(log));
  }
}

/** Lists the malformed records of a range whose start and first line are known. */
export async function* readRejects(
  { range, line }: { readonly range: TextRange; readonly line: number },
  common: TextCommon,
  context: TaskContext,
): Batches {
  const log = new RejectLog('dropMalformed', { keepsAll: true });
  const parser = await parserFor(common, { file: range.file, columns: [], log, context });
  const pass = new RangePass(range, common.files, context);
  const { name } = common.files[range.file].file;
  const memory = context.scratch();
  try {
    for await (const _ of pass.run(parser, log)) {
      const rows = log.rejects.splice(0).map((reject) => [name, line + reject.line, reject.cause, reject.text]);
      memory.reset();
      const column = (at: number) =>
        buildVector(
          REJECTS_SCHEMA[at].type,
          rows.map((row) => row[at]),
          memory,
        );
      if (rows.length > 0) yield { length: rows.length, columns: common.columns.map(column) };
    }
  } finally {
    await pass.close(log);
  }
}

/** Reads a range for the sake of its note alone. */
export async function checkRange(range: TextRange, common: TextCommon, context: TaskContext): Promise<void> {
  for await (const _ of readRange(range, common, context));
}
