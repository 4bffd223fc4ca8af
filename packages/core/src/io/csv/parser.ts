import { isUtf8 } from 'node:buffer';
import type { Arena } from '../../columnar/arena.js';
import { buildVector } from '../../columnar/build-vector.js';
import { isFixedWidth } from '../../columnar/data-type.js';
import { bytesOf, copyInto } from '../../columnar/memory.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { type Fault, INVALID_TEXT, type RejectLog } from '../text/malformed.js';
import { Misfit, type ParserWork, type RecordParser } from '../text/record-parser.js';
import type { TextWindow } from '../text/text-window.js';
import { nextLine, withoutLineEnd } from '../values/ascii.js';
import { CellReader, type Spelling } from './cell-reader.js';
import type { Layout } from './dialect.js';
import { type Evidence, NO_EVIDENCE } from './evidence.js';
import { UNCLOSED_QUOTE, unfitValue, wrongFieldCount } from './faults.js';
import { guessStart } from './guess-start.js';
import type { Reading } from './readings.js';
import { RowLoop, type RowLoopHost } from './row-loop.js';
import { type FieldSink, FixedSink, TextSink } from './sinks.js';
import { SurveySink } from './survey-sink.js';
import { INCOMPLETE, type Lines, type Quoting, Tokenizer } from './tokenizer.js';

export interface CsvPlan {
  /** One for each file. */
  readonly layouts: readonly Layout[];
  readonly names: readonly string[];
  readonly readings: readonly Reading[];
  readonly spelling: Spelling;
  readonly keepEmptyRows: boolean;
}

/** By column. */
export type CsvFindings = readonly Evidence[];

const MAX_BATCH_ROWS = 32_768;
/** A window that has grown for a long record may go on with many short ones, which are not all copied for each batch. */
const USUAL_BATCH_BYTES = 2 ** 20;
/** A batch has room for a whole window, unless its cells are shorter than this. */
const SHORT_CELL_BYTES = 4;
/** A survey looks closely at this many rows before it first takes shortcuts. */
const FIRST_SURVEY_ROWS = 64;

export function createCsvParser(plan: CsvPlan, work: ParserWork): RecordParser<CsvFindings> {
  return new CsvParser(plan, work);
}

/** Runs the row loop, and sees to each cell and record that it leaves. */
class CsvParser implements RecordParser<CsvFindings>, RowLoopHost {
  lines = 0;
  readonly #plan: CsvPlan;
  readonly #layout: Layout;
  readonly #wanted: ParserWork['columns'];
  readonly #log: RejectLog;
  readonly #scratch: Arena;
  readonly #tokenizer: Tokenizer;
  /** For each field; none for one that is only passed over. */
  readonly #sinks: readonly (FieldSink | undefined)[];
  readonly #loop: RowLoop;
  readonly #capacity: number;
  #batchRows: number;
  /** The batch's own copy of its lines, on the workbench. */
  #text!: Lines;
  /** The line ends in the cells of row `#breaksRow`, which count only if the loop finishes that row. */
  #breaks = 0;
  #breaksRow = -1;
  /** The rows of this batch whose own line ends are already in `lines`. */
  #countedRows = 0;

  constructor(plan: CsvPlan, { file, windowBytes, columns, log, context }: ParserWork) {
    this.#plan = plan;
    this.#layout = plan.layouts[file];
    this.#wanted = columns;
    this.#log = log;
    this.#scratch = context.scratch();
    this.#tokenizer = new Tokenizer(this.#layout.dialect);
    this.#loop = new RowLoop(this.#layout, plan.spelling.nullValues ?? [], this);
    const capacity = Math.min(
      MAX_BATCH_ROWS,
      Math.ceil(windowBytes / (SHORT_CELL_BYTES * this.#layout.columns.length)),
    );
    this.#capacity = capacity;
    this.#batchRows = columns === 'survey' ? Math.min(FIRST_SURVEY_ROWS, capacity) : capacity;
    const cells = new CellReader(plan.spelling);
    const wanted = new Set(columns === 'survey' ? [] : columns);
    const lineOf = (row: number): number => this.lines + row - this.#countedRows;
    this.#sinks = this.#layout.columns.map((column) => {
      if (column < 0) return undefined;
      const reading = plan.readings[column];
      const { type, isDeclared } = reading;
      // A declared type is checked even if its column is not wanted, so that the same rows are always malformed.
      const isChecked = isDeclared && isFixedWidth(type);
      if (columns === 'survey')
        return isDeclared && !isChecked ? undefined : new SurveySink(isDeclared ? type : undefined, cells, lineOf);
      if (!wanted.has(column) && !isChecked) return undefined;
      if (isFixedWidth(type)) return new FixedSink(reading, cells);
      return new TextSink(reading, cells, this.#tokenizer, context.memory);
    });
  }

  guessStart(window: TextWindow): number {
    return guessStart(window, this.#layout);
  }

  nextBatch(window: TextWindow): Batch | undefined {
    const { bytes, at, linesEnd, rangeEnd } = window;
    if (at >= Math.min(linesEnd, rangeEnd)) return undefined;
    const near = at + USUAL_BATCH_BYTES < linesEnd ? nextLine(bytes, at + USUAL_BATCH_BYTES) : linesEnd;
    return this.#readBatch(window, near) ?? (near < linesEnd ? this.#readBatch(window, linesEnd) : undefined);
  }

  cell(field: number, start: number, row: number): number {
    const tokenizer = this.#tokenizer;
    const { bytes } = this.#text;
    const { columns, isClosed } = this.#layout;
    const next = tokenizer.field(this.#text, start);
    if (next < 0 || tokenizer.endsRecord !== (field === columns.length - 1 && !isClosed)) return -1;
    if (field === 0 && tokenizer.mayBeEmptyRow(bytes, start)) return -1;
    if (this.#sinks[field]?.store(bytes, tokenizer.start, tokenizer.end, tokenizer.quoting, row) === false) return -1;
    if (tokenizer.breaks > 0) {
      this.#breaks = tokenizer.breaks + (this.#breaksRow === row ? this.#breaks : 0);
      this.#breaksRow = row;
      this.lines += tokenizer.breaks;
    }
    return next;
  }

  findings(): CsvFindings {
    const found = this.#plan.readings.map(() => NO_EVIDENCE);
    for (const [field, sink] of this.#sinks.entries())
      if (sink instanceof SurveySink) found[this.#layout.columns[field]] = sink.evidence;
    return found;
  }

  /** Reads records that end by `end`. Gives nothing if the first does not. */
  #readBatch(window: TextWindow, end: number): Batch | undefined {
    const from = window.at;
    const size = end - from;
    const limit = this.#batchRows;
    // Text is there twice: as it was read, and in its columns.
    return Workbench.use(2 * size + this.#loop.roomFor(limit), (bench) => {
      const bytes = bytesOf(bench.allocate(Uint8Array, size + 1));
      copyInto<Uint8Array>(bytes, 0, window.bytes.subarray(from, end));
      bytes[size] = 0;
      this.#text = { bytes, linesEnd: size, isLast: window.isLast && end === window.linesEnd };
      this.#loop.start(bytes, this.#sinks, limit, bench);
      const rows = this.#readRows(window, Math.min(size, window.rangeEnd - from), limit);
      this.#batchRows = Math.min(this.#capacity, 8 * limit);
      return window.at === from ? undefined : this.#finish(rows);
    });
  }

  /** Reads the records that start before `stop` in the batch's text, and moves the window past them. */
  #readRows(window: TextWindow, stop: number, limit: number): number {
    let at = 0;
    let rows = 0;
    while (at < stop && rows < limit) {
      if (window.isValid) {
        this.#breaksRow = -1;
        this.#countedRows = rows;
        const reached = this.#loop.run(at, stop, rows, limit);
        this.lines += reached - rows - (this.#breaksRow === reached ? this.#breaks : 0);
        at = this.#loop.position;
        rows = reached;
        if (at >= stop || rows === limit) break;
        this.#discard(rows);
      }
      const next = this.#tokenizer.record(this.#text, at);
      if (next === INCOMPLETE) break;
      this.#countedRows = rows;
      if (this.#takeRecord(at, next, rows, window.isValid)) rows++;
      this.lines += this.#tokenizer.lines;
      at = next;
    }
    window.at += at;
    return rows;
  }

  /** Stores the record that the tokenizer has just read. Gives false if it makes no row. */
  #takeRecord(start: number, end: number, row: number, isValid: boolean): boolean {
    const { bytes } = this.#text;
    const { count, fields, isEmpty, isComment } = this.#tokenizer;
    const width = this.#sinks.length;
    if (isComment || (isEmpty && !(this.#plan.keepEmptyRows && (count > 1 || width === 1)))) return false;
    let fault = isEmpty ? undefined : isValid || isUtf8(bytes.subarray(start, end)) ? this.#shapeFault() : INVALID_TEXT;
    let hasMisfit = false;
    for (let field = 0; field < width; field++) {
      const sink = this.#sinks[field];
      if (sink === undefined) continue;
      const from = fields[3 * field];
      const to = fields[3 * field + 1];
      const isReadable = field < count && !isEmpty && (fault !== INVALID_TEXT || isUtf8(bytes.subarray(from, to)));
      if (isReadable && sink.store(bytes, from, to, fields[3 * field + 2] as Quoting, row)) continue;
      sink.storeNull(row);
      if (!isReadable) continue;
      const column = this.#layout.columns[field];
      if (!sink.isDeclared) hasMisfit = true;
      else
        fault ??= unfitValue(bytes.toString('utf8', from, to), this.#plan.names[column], this.#plan.readings[column]);
    }
    if (fault === undefined && hasMisfit) throw new Misfit();
    if (fault === undefined) return true;
    this.#log.add(fault, this.lines, withoutLineEnd(bytes, start, end));
    if (this.#log.mode !== 'permissive') this.#discard(row);
    return this.#log.mode === 'permissive';
  }

  #shapeFault(): Fault | undefined {
    const tokenizer = this.#tokenizer;
    if (tokenizer.isUnclosed) return UNCLOSED_QUOTE;
    const closing = this.#layout.isClosed && tokenizer.isFieldBlank(this.#text.bytes) ? 1 : 0;
    const count = tokenizer.count - closing;
    return count === this.#sinks.length ? undefined : wrongFieldCount(count, this.#layout);
  }

  #discard(row: number): void {
    for (const sink of this.#sinks) sink?.discard(row);
  }

  #finish(length: number): Batch {
    const memory = this.#scratch;
    memory.reset();
    const vectors = new Map<number, Vector | undefined>();
    for (const [field, sink] of this.#sinks.entries()) {
      if (sink !== undefined) vectors.set(this.#layout.columns[field], sink.finish(this.#text.bytes, length, memory));
    }
    if (this.#wanted === 'survey') return { length, columns: [] };
    const missing = (column: number): Vector =>
      buildVector(this.#plan.readings[column].type, new Array(length).fill(null), memory);
    return { length, columns: this.#wanted.map((column) => vectors.get(column) ?? missing(column)) };
  }
}
