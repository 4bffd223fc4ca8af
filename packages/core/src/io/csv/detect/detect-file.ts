import { isUtf8 } from 'node:buffer';
import { heap } from '../../../columnar/memory.js';
import { checkColumnCount } from '../../../errors/limits.js';
import { unreadableFile } from '../../files/data-file.js';
import { INVALID_TEXT, RECORD_TOO_LONG, rejectError } from '../../text/malformed.js';
import { hasPlainLines, type RecordFile, storedBytes, type TextFile } from '../../text/text-file.js';
import { MAX_RECORD_BYTES } from '../../text/text-stream.js';
import { markLength, readHead, type TextWindow } from '../../text/text-window.js';
import { nextLine } from '../../values/ascii.js';
import type { CellReader } from '../cell-reader.js';
import type { Dialect } from '../dialect.js';
import { UNCLOSED_QUOTE } from '../faults.js';
import type { CsvSettings } from '../options.js';
import { detectDialect, type Trial } from './dialect.js';
import type { Place, Row } from './sample.js';

const FIRST_HEAD_BYTES = 64 * 1024;
const LAST_HEAD_BYTES = MAX_RECORD_BYTES + FIRST_HEAD_BYTES;
const ENOUGH_ROWS = 10;

/** The start of a file's table, before it is known whether the first row is a header. */
export interface Table {
  readonly text: TextFile;
  readonly dialect: Dialect;
  /** Where the lines end that options or a `sep=` line leave out. */
  readonly top: Place;
  readonly titles: readonly Row[];
  /** Never empty. */
  readonly rows: readonly Row[];
}

/** Gives nothing for a file without a row. */
export async function findTable(text: TextFile, settings: CsvSettings, reader: CellReader): Promise<Table | undefined> {
  const { name } = text.file;
  for (let size = FIRST_HEAD_BYTES; ; size = Math.min(32 * size, LAST_HEAD_BYTES)) {
    const head = await readHead(text, size, heap);
    const { top, sep } = skipPreamble(head, settings);
    if (settings.sep === undefined) refuseJson(name, head, top);
    const trial = detectDialect(head, top, { ...settings, sep: settings.sep ?? sep }, reader);
    if (trial.table.length < ENOUGH_ROWS && !head.isLast && size < LAST_HEAD_BYTES) continue;
    if (trial.table.length === 0 && head.isLast) return undefined;
    checkFirstRow(name, trial, head, top, settings);
    return { text, dialect: trial.dialect, top, titles: trial.titles, rows: trial.table };
  }
}

/** The file with its records starting after the header, or else after any titles. */
export function recordFile({ text, top, titles, rows }: Table, hasHeader: boolean): RecordFile {
  const first = hasHeader ? rows[0].next : titles.length > 0 ? rows[0].start : top;
  const body = rows.length > 1 ? rows.slice(1) : rows;
  const rowBytes = (body[body.length - 1].next.at - body[0].start.at) / body.length;
  return {
    ...text,
    skip: first.at,
    firstLine: first.line,
    bytesPerRow: storedBytes(text, rowBytes),
    isSplittable: hasPlainLines(text),
  };
}

/** Passes a byte-order mark, the lines of `skipRows`, and the line with which Excel is told the separator. */
function skipPreamble(head: TextWindow, { skipRows = 0 }: CsvSettings): { top: Place; sep: string | undefined } {
  const { bytes, linesEnd } = head;
  let at = markLength(head);
  let line = 1;
  const sep = /^"?sep=([^\r\n"])"?\1*[\r\n]/i.exec(bytes.toString('utf8', at, Math.min(linesEnd, at + 256)))?.[1];
  for (; line <= Math.max(skipRows, sep === undefined ? 0 : 1) && at < linesEnd; line++) at = nextLine(bytes, at);
  return { top: { at, line }, sep };
}

function refuseJson(name: string, { bytes, filled }: TextWindow, top: Place): void {
  const start = bytes.toString('utf8', top.at, Math.min(filled, top.at + 1024));
  if (/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start))
    throw unreadableFile(name, 'it is not CSV, but JSON. Use read.json, or pass sep to read it as CSV all the same.');
}

function checkFirstRow(name: string, { table }: Trial, { bytes }: TextWindow, top: Place, settings: CsvSettings): void {
  const first = table[0];
  const { at, line } = first?.start ?? top;
  const text = bytes.toString('utf8', at, Math.min(at + 1024, first ? first.next.at - 1 : bytes.length));
  if (first === undefined || first.next.at - at > MAX_RECORD_BYTES + 2)
    throw rejectError(name, line, { ...RECORD_TOO_LONG, text });
  const fault = first.isUnclosed
    ? UNCLOSED_QUOTE
    : isUtf8(bytes.subarray(at, first.next.at))
      ? undefined
      : INVALID_TEXT;
  // No mode can go on without the names.
  if (fault && (settings.header ?? first.cells.every((cell) => cell.kind !== 'typed')))
    throw rejectError(name, line, { ...fault, code: 'MALFORMED_CSV_HEADER', text });
  checkColumnCount(first.width - Number(first.cells.at(-1)?.kind === 'empty'), name);
}
