import { nextLine } from '../values/ascii.js';
import type { Layout } from './dialect.js';
import { BARE, INCOMPLETE, type Lines, Tokenizer } from './tokenizer.js';

const SEARCHED_BYTES = 64 * 1024;
const SEARCHED_LINES = 200;
const CONVINCING_RECORDS = 8;

/**
 * A range may start inside a quoted field. This gives the first line from which several records in a row are well
 * formed. A wrong guess costs only time, since the range is then read again.
 */
export function guessStart(text: Lines, { dialect, columns, isClosed }: Layout): number {
  const end = Math.min(text.linesEnd, SEARCHED_BYTES);
  const { bytes } = text;
  if (dialect.quote === '' || !bytes.subarray(0, end).includes(dialect.quote)) return 0;
  const tokenizer = new Tokenizer(dialect);
  const quote = dialect.quote.charCodeAt(0);

  const isConvincing = (from: number): boolean => {
    for (let at = from, records = 0; at < end && records < CONVINCING_RECORDS; ) {
      at = tokenizer.record(text, at);
      if (at === INCOMPLETE) break;
      if (tokenizer.isEmpty) continue;
      const { count, fields, isUnclosed } = tokenizer;
      if (isUnclosed || count !== columns.length + Number(isClosed)) return false;
      // A bare field that ends in a quote is more likely the tail of a quoted one.
      for (let field = 0; field < 3 * count; field += 3) {
        if (fields[field + 2] === BARE && fields[field + 1] > fields[field] && bytes[fields[field + 1] - 1] === quote)
          return false;
      }
      records++;
    }
    return true;
  };

  for (let at = 0, line = 0; at < end && line < SEARCHED_LINES; at = nextLine(bytes, at), line++) {
    if (isConvincing(at)) return at;
  }
  return 0;
}
