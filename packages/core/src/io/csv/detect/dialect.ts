import type { CellReader } from '../cell-reader.js';
import type { Dialect } from '../dialect.js';
import type { CsvSettings } from '../options.js';
import type { Lines } from '../tokenizer.js';
import { countTitles, headerByTypes, isTypedColumn } from './header.js';
import { type Place, type Row, sampleRows, share } from './sample.js';

/** Of two that read a file equally well, the earlier wins. */
const USUAL_SEPARATORS = ['\t', '::', ',', ';', '|'];
/** These also occur in plain text, so they need more evidence. */
const RARE_SEPARATORS = ['\x01', '\x1f', '^', '~', ' ', ':'];

/** A supposed title that looks like this is more likely the header under another separator. */
const FIELDS_OF_A_ROW = /([\t;|,])[^\s;|,][^\t;|,]{0,100}\1\S/;

/** The first rows of a file under one dialect. */
export interface Trial {
  readonly dialect: Dialect;
  readonly titles: readonly Row[];
  readonly table: readonly Row[];
}

type Attempt = (dialect: Dialect) => Trial;

/** Tries each dialect that the options leave open on the first rows, and gives the one that makes the best table. */
export function detectDialect(head: Lines, from: Place, settings: CsvSettings, reader: CellReader): Trial {
  const plain = bestTrial(head, from, settings, reader);
  const first = plain.titles[0] ?? plain.table[0];
  if (settings.comment !== undefined || !first?.cells[0]?.text.startsWith('# ') || first.cells[0].isQuoted)
    return plain;
  // A file that opens with `# ` has comments, unless that line is its header: `# of items,price`.
  const commented = bestTrial(head, from, { ...settings, comment: '# ' }, reader);
  const [next] = commented.table;
  const lacksHeader =
    headerByTypes(commented.table) === false || (next?.width > 1 && headerByTypes(commented.table) !== true);
  const isHeader =
    plain.table[0]?.cells[0]?.text.startsWith('# ') && plain.table[0].width === next?.width && lacksHeader;
  return next === undefined || isHeader ? plain : commented;
}

function bestTrial(head: Lines, from: Place, settings: CsvSettings, reader: CellReader): Trial {
  const attempt: Attempt = (dialect) => {
    const rows = sampleRows(head, from, dialect, reader);
    const titles = settings.skipRows === undefined ? countTitles(rows) : 0;
    return { dialect, titles: rows.slice(0, titles), table: rows.slice(titles) };
  };
  const plain: Dialect = {
    sep: settings.sep ?? '',
    quote: settings.quote ?? '"',
    escape: settings.escape ?? '',
    comment: settings.comment ?? '',
    isPadded: false,
  };
  const text = head.bytes.subarray(from.at, head.linesEnd);
  const refine = (sep: string): Trial =>
    withQuoting(withPadding({ ...plain, sep }, text, attempt), text, settings, attempt);
  const best = settings.sep === undefined ? chooseSeparator(text, refine) : refine(settings.sep);
  // MovieLens quotes nothing in its `::` files, where a tag may well start with a quote.
  const isBare = best.table.every((row) => row.cells.every((cell) => !cell.isQuoted));
  if (best.dialect.sep === '::' && settings.quote === undefined && isBare && headerByTypes(best.table) === false)
    return attempt({ ...best.dialect, quote: '' });
  return best;
}

function chooseSeparator(text: Buffer, refine: (sep: string) => Trial): Trial {
  const trials = (separators: readonly string[]): Trial[] => separators.filter((sep) => text.includes(sep)).map(refine);
  const bestOf = (candidates: Trial[]): Trial | undefined => candidates.sort((a, b) => score(b) - score(a))[0];
  const own = trials(ownSeparator(text)).filter((trial) => trial.table.length > 1 && agreement(trial) > 0.5);
  const usual = bestOf([...trials(USUAL_SEPARATORS), ...own].filter(isTable));
  if (usual !== undefined && agreement(usual) === 1 && headerByTypes(usual.table) === true) return usual;
  const whole = refine('');
  const lines = [...whole.titles, ...whole.table];
  const hasName = lines[0]?.cells[0]?.kind === 'text' && !(usual && usual.titles.length === 0);
  // One column of dates with times, or of numbers with decimal commas.
  if (
    lines.length > 1 &&
    (hasName || !usual) &&
    lines.slice(1).every((row) => row.cells[0]?.kind !== 'text') &&
    isTypedColumn(lines.slice(1), 0)
  )
    return lines.some((row) => row.cells[0]?.text.includes(',')) ? whole : withCommas(whole, refine);
  const best = bestOf([...(usual ? [usual] : []), ...trials(RARE_SEPARATORS).filter(isEvidentTable)]);
  return best ?? withCommas(whole, refine);
}

/** A separator of the file's own, such as `||` or `§`, if it is the only run of symbols in the first line. */
function ownSeparator(text: Buffer): string[] {
  const [line] = text.toString('utf8', 0, 1024).split(/[\r\n]/, 1);
  const runs = new Set(line.match(/(?:[^\p{L}\p{M}\p{N}\s"']{2,}|[§¦¬þ])(?=[\p{L}\p{N}"'])/gu));
  return runs.size === 1 ? [...runs].filter((run) => !/^([,;]+|::)$/.test(run)) : [];
}

/** In a file of one column, a comma is text if it is used as in a sentence, and otherwise marks a malformed row. */
function withCommas(whole: Trial, refine: (sep: string) => Trial): Trial {
  const lines = whole.table.flatMap((row) => row.cells).filter((cell) => !cell.isQuoted && cell.text.includes(','));
  return share(lines, (cell) => cell.text.includes(', ')) >= 0.5 ? whole : refine(',');
}

/** The share of rows that are as wide as the first, give or take a closing separator. */
function agreement({ table }: Trial): number {
  const [first] = table;
  const closes = (wide: Row, narrow: Row): boolean =>
    wide.width === narrow.width + 1 && wide.cells.at(-1)?.kind === 'empty';
  return share(table, (row) => row.width === first.width || closes(row, first) || closes(first, row));
}

function isTable(trial: Trial): boolean {
  const { table, titles, dialect } = trial;
  if (table.length === 0 || table[0].width < 2) return false;
  if (agreement(trial) > 0.5 || headerByTypes(table) === true) return true;
  return titles.length === 0 && dialect.sep !== '|' && !dialect.isPadded && table[0].spaced === 0;
}

function isEvidentTable(trial: Trial): boolean {
  const { table, titles, dialect } = trial;
  if (!isTable(trial) || agreement(trial) < 0.9) return false;
  if (dialect.sep < ' ') return true;
  if (table.length < 2) return false;
  if (headerByTypes(table) === true) return true;
  if (titles.length > 0 || dialect.sep === ':') return false;
  const isQuoted = table.some((row) => row.cells.some((cell) => cell.isQuoted));
  return (
    dialect.sep !== ' ' ||
    isQuoted ||
    table[0].cells.some((_, column) => table.every((row) => row.cells[column]?.kind === 'typed'))
  );
}

function score(trial: Trial): number {
  const { table, titles, dialect } = trial;
  const cells = table.flatMap((row) => row.cells);
  const hasHeader = headerByTypes(table);
  return (
    agreement(trial) +
    0.25 * share(cells, (cell) => cell.kind === 'typed') -
    0.25 * share(table, (row) => row.hasStrayQuote) +
    (hasHeader === true ? 0.1 : 0) -
    (titles.length === 0 ? 0 : hasHeader === true ? 0.05 : 0.4) -
    (titles.some((row) => FIELDS_OF_A_ROW.test(row.cells[0]?.text ?? '')) ? 0.5 : 0) -
    0.02 * share(cells, (cell) => cell.kind === 'empty') -
    (dialect.isPadded ? 0.01 : 0) -
    (RARE_SEPARATORS.includes(dialect.sep) ? 0.3 : 0)
  );
}

/** Spaces are padding if they follow every separator, or if they line up the columns of a file that they separate. */
function withPadding(dialect: Dialect, text: Buffer, attempt: Attempt): Trial {
  const tight = attempt(dialect);
  const { sep } = dialect;
  if (sep === '' || !text.includes(`${sep} `)) return tight;
  if (sep === ' ') {
    const aligned = attempt({ ...dialect, isPadded: true });
    return agreement(aligned) >= agreement(tight) ? aligned : tight;
  }
  const rows = [...tight.titles, ...tight.table].filter((row) => row.spaced + row.unspaced > 0);
  if (share(rows, (row) => row.unspaced === 0) === 0) return tight;
  const padded = attempt({ ...dialect, isPadded: true });
  const inTable = rows.filter((row) => row.start.at >= (padded.table[0]?.start.at ?? 0));
  // A header may be typed without the spaces that a program puts in the rows.
  const checked = inTable.length > 2 && inTable[0].width > 2 ? inTable.slice(1) : inTable;
  const isPadded = checked.every((row) => row.unspaced === 0) && checked.length >= Math.min(2, padded.table.length);
  return isPadded ? padded : tight;
}

/** Departs from RFC 4180 only for a file that is malformed under it and clean under another rule. */
function withQuoting(trial: Trial, text: Buffer, settings: CsvSettings, attempt: Attempt): Trial {
  const { dialect } = trial;
  const isClean = ({ table }: Trial): boolean => table.every((row) => !row.hasStrayQuote && !row.isUnclosed);
  if (settings.escape === undefined && dialect.quote !== '' && !isClean(trial) && text.includes(`\\${dialect.quote}`)) {
    const escaped = attempt({ ...dialect, escape: '\\' });
    if (isClean(escaped) && agreement(escaped) >= agreement(trial)) return escaped;
  }
  if (settings.quote === undefined && dialect.sep !== '' && text.includes("'") && !text.includes('"')) {
    const single = attempt({ ...dialect, quote: "'" });
    const quotesNames = single.table[0]?.width > 1 && single.table[0].cells.every((cell) => cell.isQuoted);
    if (isClean(single) && (agreement(single) > agreement(trial) || quotesNames)) return single;
  }
  return trial;
}
