import { type Field, sameType } from '../../columnar/data-type.js';
import { formatType } from '../../columnar/type-name.js';
import { internalError, MillraceError } from '../../errors/millrace-error.js';
import { type Exported, exported } from '../../stage/exported.js';
import type { Job, TaskOutcome } from '../../stage/job.js';
import type { DataSource, Scan, ScanRequest, TextTraits } from '../../stage/source.js';
import type { FileScan, FileTable } from '../files/file-source.js';
import { excerpt, REJECTS_SCHEMA, rejectWarning } from './malformed.js';
import { withGuessedEncoding } from './open-text.js';
import type { TextSettings } from './options.js';
import type { RangeNote, TextCommon } from './range-pass.js';
import { cutRanges, RangeChain, sampleRanges } from './ranges.js';
import { checkRange, readRange, readRejects, surveyRange } from './read-range.js';
import type { CreateParser } from './record-parser.js';
import type { Locate } from './stray.js';
import { type RecordFile, type TextRange, UTF8 } from './text-file.js';

const TASKS = new URL('./read-range.js', import.meta.url).href;

/** Up to this size, types come from every row. */
const FULL_SURVEY_BYTES = 128 * 2 ** 20;
/** A longer row counts as several rows' worth of work. */
const ROW_BYTES = 100;
const SMALLEST_SURVEY_RANGE = 64 * 1024;

/** The part of a text format that lives in the calling thread. */
export interface TextFormat<Plan, Findings> {
  readonly createParser: Exported<CreateParser<Plan, Findings>>;
  readonly schema: readonly Field[];
  /** All that its parsers need, as plain data. */
  readonly plan: Plan;
  /** Replaces the schema and the plan by ones that also fit these findings. Gives false if they told nothing new. */
  learn(findings: readonly Findings[], locate: Locate, job: Job): boolean;
  traitsOf?(file: number): Pick<TextTraits, 'sep' | 'hasHeader'>;
}

/** Text files in ranges: their survey, their scans, and what comes of malformed records and late surprises. */
export class TextTable<Plan, Findings> implements FileTable {
  readonly estimatedRows: number;
  readonly #format: TextFormat<Plan, Findings>;
  readonly #settings: TextSettings;
  readonly #name: string;
  #files: readonly RecordFile[];

  constructor(name: string, files: readonly RecordFile[], format: TextFormat<Plan, Findings>, settings: TextSettings) {
    this.#name = name;
    this.#files = files;
    this.#format = format;
    this.#settings = settings;
    this.estimatedRows = files.reduce((sum, { file, bytesPerRow }) => sum + Math.ceil(file.size / bytesPerRow), 0);
  }

  get schema(): readonly Field[] {
    return this.#format.schema;
  }

  /**
   * Has the format learn its types, from every row if that is wanted and the files are not too large. Gives the error
   * for the first malformed record, if it met one.
   */
  async survey(extent: 'all' | 'sample', job: Job): Promise<MillraceError | undefined> {
    const files = this.#files;
    const isFull = extent === 'all' && files.reduce((sum, { file }) => sum + file.size, 0) <= FULL_SURVEY_BYTES;
    const rangeBytes = Math.max(this.#settings.partitionBytes / 2, SMALLEST_SURVEY_RANGE);
    const { ranges, budget } = isFull
      ? { ranges: cutRanges(files, files.keys(), rangeBytes), budget: FULL_SURVEY_BYTES }
      : sampleRanges(files);
    const chain = new RangeChain(files, ranges);
    let firstFault: MillraceError | undefined;
    const findings = await job.runStage<TextRange, TextCommon<Plan, Findings>, Findings>({
      name: `infer types of ${this.#name}`,
      task: exported(TASKS, surveyRange<Plan, Findings>),
      common: { ...this.#common([]), budget },
      inputs: ranges,
      rows: ranges.reduce(
        (sum, range) => sum + Math.max(this.#rowsIn(range), (range.end - range.start) / ROW_BYTES),
        0,
      ),
      review: (index, { note }) => {
        // The pieces of a sample do not meet, so their guesses stand.
        const corrected = isFull ? chain.correct(index, note as RangeNote) : undefined;
        if (corrected !== undefined || !chain.originOf(index)) return corrected;
        chain.throwIfStopped(index, note as RangeNote);
        firstFault ??= chain.firstError(index, note as RangeNote);
        return undefined;
      },
    });
    this.#format.learn(findings, (index, line) => chain.place(index, line), job);
    return firstFault;
  }

  open(chosen: readonly number[], { columns }: ScanRequest, job: Job): FileScan<TextRange, TextCommon> {
    const { mode, partitionBytes } = this.#settings;
    const ranges = cutRanges(this.#files, chosen, partitionBytes);
    const chain = new RangeChain(this.#files, ranges);
    const notes: (RangeNote | undefined)[] = [];
    job.defer(() => {
      const first = notes.findIndex((note) => note?.firstReject);
      const reject = notes[first]?.firstReject;
      const count = notes.reduce((sum, note) => sum + (note?.rejected ?? 0), 0);
      if (reject) job.warn(rejectWarning(mode, count, ...chain.locate(first, reject.line), reject));
    });
    const common = this.#common(columns);
    return {
      reader: exported(TASKS, readRange),
      common: common as TextCommon,
      partitions: ranges.map((range) => ({ input: range, rows: this.#rowsIn(range), file: range.file })),
      review: (index, outcome) => {
        const corrected = chain.correct(index, outcome.note as RangeNote);
        if (corrected !== undefined) return corrected;
        // A job that fails says nothing of the rows that it dropped on the way.
        if (outcome.error !== undefined) notes.length = 0;
        else notes[index] = outcome.note as RangeNote;
        this.#adapt(ranges[index].file, outcome, common, (_, line) => chain.place(index, line), job);
        chain.throwIfStopped(index, outcome.note as RangeNote);
        return undefined;
      },
    };
  }

  textTraits(): TextTraits[] {
    return this.#files.map(({ isGzip, encoding, firstLine }, at) => ({
      isGzip,
      encoding,
      firstLine,
      ...this.#format.traitsOf?.(at),
    }));
  }

  rejects(): DataSource {
    return {
      description: `rejects of ${this.#name}`,
      schema: REJECTS_SCHEMA,
      estimatedRows: 1,
      open: (request, job) => this.#openRejects(request, job),
    };
  }

  /** A first pass finds the ranges that hold malformed records, and the lines at which they start. */
  async #openRejects({ columns }: ScanRequest, job: Job): Promise<Scan> {
    const ranges = cutRanges(this.#files, this.#files.keys(), this.#settings.partitionBytes);
    const chain = new RangeChain(this.#files, ranges);
    const counts: number[] = [];
    const common = this.#common([]);
    await job.runStage({
      name: `find malformed rows of ${this.#name}`,
      task: exported(TASKS, checkRange),
      common: { ...common, mode: 'dropMalformed' } as TextCommon,
      inputs: ranges,
      rows: this.estimatedRows,
      review: (index, outcome) => {
        const note = outcome.note as RangeNote | undefined;
        const corrected = chain.correct(index, note);
        if (corrected !== undefined) return corrected;
        this.#adapt(ranges[index].file, outcome, common, (_, line) => chain.place(index, line), job);
        chain.throwIfStopped(index, note);
        counts[index] = note?.rejected ?? 0;
        return undefined;
      },
    });
    const partitions = ranges.flatMap((range, index) => {
      const origin = chain.originOf(index);
      if (!origin || counts[index] === 0) return [];
      return [{ input: { range: { ...range, skip: origin.skip }, line: origin.line }, rows: this.#rowsIn(range) }];
    });
    return { reader: exported(TASKS, readRejects), common: this.#common(columns), partitions };
  }

  /** If a task met what the sample had not shown, takes that in and has the action run again. */
  #adapt(file: number, outcome: TaskOutcome, used: TextCommon<Plan, Findings>, locate: Locate, job: Job): void {
    const note = outcome.note as RangeNote<Findings> | undefined;
    const text = this.#files[file];
    const { name } = text.file;
    if (text.encoding === undefined && (note?.sawUtf8 || note?.encoding))
      this.#files = this.#files.with(
        file,
        withGuessedEncoding(text, note.sawUtf8 ? UTF8 : (note.encoding ?? UTF8), job),
      );
    if (note?.encoding !== undefined)
      throw new MillraceError('SCHEMA_CHANGED', `${name} turned out not to be UTF-8. Pass its encoding.`);
    if (note?.findings === undefined) return;
    const before = this.schema;
    // Another action may have learnt the same since this one began.
    if (!this.#format.learn([note.findings], locate, job) && used.plan === this.#format.plan)
      throw internalError(`A value in ${name} both fits its column and does not`);
    const changes = this.schema.flatMap(({ name: column, type }, at) => {
      if (at < before.length && sameType(type, before[at].type)) return [];
      return [
        `\`${excerpt(column)}\` is ${formatType(type)}${at < before.length ? `, not ${formatType(before[at].type)}` : ''}`,
      ];
    });
    const message = `Later rows of ${name} do not fit the types that a sample suggested${changes.length > 0 ? ': ' : ''}${changes.join('; ')}. Declare the types to read the file only once.`;
    job.warn(message);
    throw new MillraceError('SCHEMA_CHANGED', message);
  }

  #common(columns: readonly number[]): TextCommon<Plan, Findings> {
    const { createParser, plan } = this.#format;
    return {
      files: this.#files,
      createParser,
      plan,
      mode: this.#settings.mode,
      columns,
      budget: Number.POSITIVE_INFINITY,
    };
  }

  #rowsIn({ file, start, end }: TextRange): number {
    return Math.ceil((end - start) / this.#files[file].bytesPerRow);
  }
}
