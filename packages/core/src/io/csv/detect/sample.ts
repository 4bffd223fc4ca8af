import { MAX_COLUMNS } from '../../../errors/limits.js';
import { SPACE } from '../../values/ascii.js';
import type { CellReader } from '../cell-reader.js';
import type { Dialect } from '../dialect.js';
import { FITS_ALL, NO_VALUE, TYPED } from '../fits.js';
import { BARE, ESCAPED, INCOMPLETE, type Lines, Tokenizer } from '../tokenizer.js';

const SAMPLE_ROWS = 100;
const SAMPLE_CELLS = 4000;
const FEWEST_ROWS = 12;

export interface Cell {
  readonly text: string;
  readonly isQuoted: boolean;
  /** `typed` is a number, a code of digits, a date or a boolean; `null` is a word such as `NA`. */
  readonly kind: 'empty' | 'null' | 'typed' | 'text';
}

/** A place in the first bytes of a file. */
export interface Place {
  readonly at: number;
  readonly line: number;
}

/** A record that is neither empty nor a comment. */
export interface Row {
  readonly cells: readonly Cell[];
  /** More than `cells.length` only beyond the limit on columns. */
  readonly width: number;
  /** The cells that are not empty. */
  readonly filled: number;
  readonly start: Place;
  readonly next: Place;
  readonly isUnclosed: boolean;
  readonly hasStrayQuote: boolean;
  /** Its separators that are followed by a space, and by bare text. */
  readonly spaced: number;
  readonly unspaced: number;
}

/** The first rows of a file, as one dialect reads them. */
export function sampleRows(head: Lines, from: Place, dialect: Dialect, reader: CellReader): Row[] {
  const { bytes } = head;
  const tokenizer = new Tokenizer(dialect);
  const rows: Row[] = [];
  let cellCount = 0;
  for (let start = from; start.at < head.linesEnd; ) {
    if (rows.length >= (cellCount > SAMPLE_CELLS ? FEWEST_ROWS : SAMPLE_ROWS)) break;
    const strays = tokenizer.strayQuotes;
    const end = tokenizer.record(head, start.at);
    if (end === INCOMPLETE) break;
    const next = { at: end, line: start.line + tokenizer.lines };
    if (!tokenizer.isEmpty) {
      const { count, isUnclosed } = tokenizer;
      const cells = Array.from({ length: Math.min(count, MAX_COLUMNS + 1) }, (_, field) =>
        cellOf(tokenizer, bytes, field, reader),
      );
      const filled = cells.filter((cell) => cell.kind !== 'empty').length;
      const hasStrayQuote = tokenizer.strayQuotes > strays;
      const width = count + Number(isUnclosed);
      rows.push({
        cells,
        width,
        filled,
        start,
        next,
        isUnclosed,
        hasStrayQuote,
        ...countSpacing(tokenizer, bytes, cells.length),
      });
      cellCount += cells.length;
    }
    start = next;
  }
  return rows;
}

function cellOf(tokenizer: Tokenizer, bytes: Buffer, field: number, reader: CellReader): Cell {
  const [start, end, quoting] = tokenizer.fields.slice(3 * field, 3 * field + 3);
  let own = bytes.subarray(start, end);
  if (quoting === ESCAPED) {
    own = Buffer.from(own);
    own = own.subarray(0, tokenizer.unescape(own, 0, own.length));
  }
  const text = own.toString();
  const isQuoted = quoting !== BARE;
  const fits = reader.fits(bytes, start, end, reader.allowed, false);
  if (fits === FITS_ALL) return { text, isQuoted, kind: reader.start === reader.end ? 'empty' : 'null' };
  const isTyped = (fits & TYPED && !(fits & NO_VALUE)) || /^ *\+?\d+ *$/.test(text);
  return { text, isQuoted, kind: isTyped ? 'typed' : 'text' };
}

/** It holds for a dialect without padding, in which a cell starts right after its separator. */
function countSpacing({ fields }: Tokenizer, bytes: Buffer, count: number): Pick<Row, 'spaced' | 'unspaced'> {
  let spaced = 0;
  let unspaced = 0;
  for (let field = 1; field < count; field++) {
    const start = fields[3 * field];
    if (start === fields[3 * field + 1] || fields[3 * field + 2] !== BARE) continue;
    if (bytes[start] === SPACE) spaced++;
    else unspaced++;
  }
  return { spaced, unspaced };
}

export function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** The width of most rows; of two equally common, the greater. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { width } of rows) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || b - a)[0]?.[0] ?? 0;
}
