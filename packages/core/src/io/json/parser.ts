import { isUtf8 } from 'node:buffer';
import type { Arena } from '../../columnar/arena.js';
import type { Batch } from '../../columnar/vector.js';
import { MAX_NESTING } from '../../errors/limits.js';
import { excerpt, type Fault, INVALID_TEXT, MALFORMED, type RejectLog } from '../text/malformed.js';
import type { ParserWork, RecordParser } from '../text/record-parser.js';
import type { TextWindow } from '../text/text-window.js';
import { COMMA, isLineEnd, nextLine, withoutLineEnd } from '../values/ascii.js';
import { CLOSE_ARRAY, Cursor, OPEN_ARRAY, OPEN_OBJECT, TOO_DEEP, Unexpected } from './cursor.js';
import { type JsonPlan, RecordReader } from './record-reader.js';
import type { Shape } from './shape.js';

const MAX_BATCH_CELLS = 2 ** 20;
const MAX_BATCH_ROWS = 32_768;
/** How much of a broken document is shown before the fault. */
const SHOWN_BEFORE = 60;

const NOT_AN_OBJECT: Fault = { code: MALFORMED, cause: 'the record is not a JSON object', advice: '' };
const NESTED_TOO_DEEPLY: Fault = {
  code: 'NESTING_TOO_DEEP',
  cause: `the record is nested deeper than the limit of ${MAX_NESTING} levels`,
  advice: '',
};
const BROKEN_DOCUMENT = { code: 'MALFORMED_JSON_DOCUMENT', advice: 'Only JSON Lines can be read on past bad syntax.' };

export function createJsonParser(plan: JsonPlan, work: ParserWork): RecordParser<Shape> {
  return plan.isLines[work.file] ? new LinesParser(plan, work, false) : new DocumentParser(plan, work, true);
}

abstract class JsonParser implements RecordParser<Shape> {
  lines = 0;
  protected readonly cursor: Cursor;
  protected readonly log: RejectLog;
  protected readonly records: RecordReader;
  protected rows = 0;
  readonly #scratch: Arena;
  readonly #capacity: number;

  constructor(plan: JsonPlan, work: ParserWork, spansLines: boolean) {
    this.cursor = new Cursor(spansLines);
    this.log = work.log;
    this.records = new RecordReader(plan, work, this.cursor);
    this.#scratch = work.context.scratch();
    this.#capacity = Math.min(MAX_BATCH_ROWS, Math.ceil(MAX_BATCH_CELLS / plan.columns.length));
  }

  /** A line of JSON Lines is always the start of a record, and a document is never split. */
  guessStart(): number {
    return 0;
  }

  nextBatch(window: TextWindow): Batch | undefined {
    const from = window.at;
    this.cursor.bytes = window.bytes;
    this.rows = 0;
    while (this.rows < this.#capacity && this.step(window));
    if (window.at === from) return undefined;
    this.#scratch.reset();
    return { length: this.rows, columns: this.records.finish(this.rows, this.#scratch) };
  }

  findings(): Shape {
    return this.records.findings();
  }

  /** Moves `window.at` past one more record, or past what lies between two. Gives false if it needs more bytes. */
  protected abstract step(window: TextWindow): boolean;

  protected readRecord(first: number): Fault | undefined {
    if (first === OPEN_OBJECT) return this.records.read(this.rows);
    this.cursor.skip(0);
    return NOT_AN_OBJECT;
  }

  /** Makes a row of the record in `start … end`, or deals with it by the mode. */
  protected settle(
    found: Fault | undefined,
    isRead: boolean,
    { bytes, isValid }: TextWindow,
    start: number,
    end: number,
  ): void {
    const fault = isValid || isUtf8(bytes.subarray(start, end)) ? found : INVALID_TEXT;
    if (fault === undefined) this.records.accept();
    else {
      this.log.add(fault, this.lines, withoutLineEnd(bytes, start, end));
      if (this.log.mode !== 'permissive') return;
      if (!isRead || fault === INVALID_TEXT || fault === NOT_AN_OBJECT) this.records.storeNull(this.rows);
    }
    this.rows++;
  }

  /** Words a fault of syntax, and ends the task at anything worse. */
  protected describe(thrown: unknown, start: number): string {
    const { bytes, at } = this.cursor;
    if (!(thrown instanceof Unexpected)) throw thrown;
    if (thrown === TOO_DEEP) throw this.log.stop(NESTED_TOO_DEEPLY, this.lines, bytes.subarray(start, at));
    const [character] = bytes.toString('utf8', at, at + 4);
    return `expected ${thrown.expected}, but found ${isLineEnd(bytes[at]) ? 'the end of the line' : `'${excerpt(character ?? '')}'`}`;
  }
}

/** One object on each line. */
class LinesParser extends JsonParser {
  protected step(window: TextWindow): boolean {
    const { cursor } = this;
    const start = window.at;
    if (start >= window.linesEnd || start >= window.rangeEnd) return false;
    cursor.at = start;
    cursor.lines = this.lines;
    const first = cursor.peek();
    if (!isLineEnd(first)) {
      let fault: Fault | undefined;
      let isRead = true;
      try {
        fault = this.readRecord(first);
        if (!isLineEnd(cursor.peek())) throw new Unexpected('the end of the line');
      } catch (thrown) {
        const advice = 'In JSON Lines, each line is one whole object.';
        fault = { code: MALFORMED, cause: `${this.describe(thrown, start)} at byte ${cursor.at - start + 1}`, advice };
        isRead = false;
      }
      this.settle(fault, isRead, window, start, nextLine(window.bytes, cursor.at));
    }
    window.at = nextLine(window.bytes, cursor.at);
    this.lines++;
    return true;
  }
}

/** Arrays of objects, or objects one after another, laid out in any way. */
class DocumentParser extends JsonParser {
  #place: 'outside' | 'arrayStart' | 'afterRecord' | 'afterComma' = 'outside';

  end(): void {
    if (this.#place === 'outside') return;
    const cause = "the file is cut off before the ']' that closes its array";
    throw this.log.stop({ ...BROKEN_DOCUMENT, cause }, Math.max(0, this.lines - 1), Buffer.alloc(0));
  }

  protected step(window: TextWindow): boolean {
    const { cursor } = this;
    if (window.at >= window.filled) return false;
    cursor.at = window.at;
    cursor.lines = this.lines;
    const first = cursor.peek();
    const start = cursor.at;
    window.at = start;
    this.lines = cursor.lines;
    if (start >= window.filled) return false;
    try {
      if (!this.#passMark(first)) {
        const fault = this.readRecord(first);
        // A number may go on in the next window.
        if (cursor.at >= window.filled && !window.isLast) return false;
        this.settle(fault, true, window, start, cursor.at);
        if (this.#place !== 'outside') this.#place = 'afterRecord';
      }
    } catch (thrown) {
      const fault = this.describe(thrown, start);
      if (cursor.at >= window.filled && !window.isLast) return false;
      const isCut = window.isLast && cursor.at >= window.filled - 1;
      const cause = isCut ? 'the file is cut off in the middle of a record' : fault;
      const shown = withoutLineEnd(
        window.bytes,
        Math.max(start, cursor.at - SHOWN_BEFORE),
        Math.min(window.filled, cursor.at + SHOWN_BEFORE),
      );
      throw this.log.stop({ ...BROKEN_DOCUMENT, cause }, isCut ? this.lines : cursor.lines, shown);
    }
    window.at = cursor.at;
    this.lines = cursor.lines;
    return true;
  }

  /** Passes a bracket or a comma of the outer array. Gives false if a record starts here. */
  #passMark(byte: number): boolean {
    const place = this.#place;
    if (byte === OPEN_ARRAY && place === 'outside') this.#place = 'arrayStart';
    else if (byte === CLOSE_ARRAY && (place === 'arrayStart' || place === 'afterRecord')) this.#place = 'outside';
    else if (place !== 'afterRecord') return false;
    else if (byte === COMMA) this.#place = 'afterComma';
    else throw new Unexpected("',' or ']'");
    this.cursor.at++;
    return true;
  }
}
