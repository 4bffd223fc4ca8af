import { type Cell, type Row, share, usualWidth } from './sample.js';

const MAX_TITLE_ROWS = 30;

/** Whether most of a column's values are numbers, dates or booleans. */
export function isTypedColumn(rows: readonly Row[], column: number): boolean {
  const values = rows.map((row) => row.cells[column]?.kind).filter((kind) => kind === 'typed' || kind === 'text');
  return share(values, (kind) => kind === 'typed') > 0.5;
}

/** In the columns that are typed below it, how many of a row's cells are names, and how many are values. */
function votes(row: Row, below: readonly Row[]): { names: number; values: number } {
  const kinds = row.cells.filter((_, column) => isTypedColumn(below, column)).map((cell) => cell.kind);
  return {
    names: kinds.filter((kind) => kind === 'text').length,
    values: kinds.filter((kind) => kind === 'typed').length,
  };
}

/** Whether the types of the rows below show that the first row names the columns. Nothing if they do not tell. */
export function headerByTypes([first, ...below]: readonly Row[]): boolean | undefined {
  if (first === undefined) return undefined;
  if (quotesNamesAlone(first, below) || hasNumbersAsNames(first, below)) return true;
  const { names, values } = votes(first, below);
  if (names !== values) return names > values;
  if (names > 0) return first.cells[0].kind !== 'typed';
  const typed = first.cells.filter((cell) => cell.kind === 'typed').length;
  return typed > 0 && 2 * typed >= first.filled ? false : undefined;
}

/** `"genre","1","2"` over numbers without quotes, as R writes names, and as we write those that look like values. */
function quotesNamesAlone({ cells }: Row, below: readonly Row[]): boolean {
  const isNeedless = ({ kind, isQuoted, text }: Cell): boolean => kind === 'typed' && isQuoted && !/[,;]/.test(text);
  if (!cells.every((cell) => cell.isQuoted) || !cells.some(isNeedless)) return false;
  const values = below.flatMap((row) => row.cells);
  return values.some((cell) => !cell.isQuoted) && !values.some(isNeedless);
}

/** `country,2020,2021`, a pivot's `userId,0.5,1.0`, or the `,0,1,2` that pandas writes for columns without names. */
function hasNumbersAsNames(first: Row, below: readonly Row[]): boolean {
  const { cells } = first;
  const from = cells.findIndex((cell) => cell.kind === 'typed');
  const numbers = numbersOf(first);
  if (from < 1 || below.length === 0 || !hasRisingNumbers(first)) return false;
  if (cells[0].kind === 'empty' && numbers.every((number, at) => number === at)) return true;
  if (cells[0].kind === 'text' && /^\s*\p{L}/u.test(cells[0].text) && isTypedColumn(below, 0)) return true;
  const isYear = (number: number): boolean => Number.isInteger(number) && number >= 1800 && number <= 2200;
  return numbers.every(isYear) && share(below, (row) => isYear(Number(row.cells[from]?.text))) < 0.5;
}

function numbersOf({ cells }: Row): number[] {
  return cells.filter((cell) => cell.kind === 'typed').map((cell) => Number(cell.text));
}

/** Whether a row has several numbers, in the order that a pivot gives its columns. */
export function hasRisingNumbers(row: Row): boolean {
  const numbers = numbersOf(row);
  return numbers.length > 1 && numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
}

/** Whether some of the first row's cells look like names, and others like values. */
export function isFirstRowMixed([first, ...below]: readonly Row[]): boolean {
  const { names, values } = votes(first, below);
  return names > 0 && values > 0;
}

/** How many of the rows are titles and notes above the table. */
export function countTitles(rows: readonly Row[]): number {
  const width = usualWidth(rows);
  if (width < 2) return countTitlesOfList(rows);
  const full = rows.findIndex((row) => row.width === width && 2 * row.filled > width);
  if (full > 0 && full <= MAX_TITLE_ROWS && rows.slice(0, full).every((row) => !row.isUnclosed)) {
    const { names, values } = votes(rows[full], rows.slice(full + 1));
    if (names > 0 && values === 0) return full;
  }
  const lone = rows.findIndex((row) => row.filled !== 1 || row.cells[0].kind !== 'text' || row.isUnclosed);
  if (lone < 1 || lone > MAX_TITLE_ROWS) return 0;
  const title = rows[lone - 1];
  const table = rows.slice(lone);
  const [first] = table;
  if (headerByTypes(table) === true) return lone;
  const standsApart = first.start.line > title.next.line || rows[0].cells[0].text.startsWith('#');
  const isSentence = rows.slice(0, lone).some((row) => /\S\s+\S/.test(row.cells[0].text));
  const isNames = first.cells.every((cell) => cell.kind === 'text');
  if (title.width > 1) return isNames && (standsApart || (isSentence && width > 2)) ? lone : 0;
  const isProse = table.every(
    (row) =>
      row.unspaced === 0 &&
      row.cells.every((cell) => !cell.isQuoted) &&
      row.cells.every((cell) => cell.kind !== 'typed'),
  );
  return standsApart || (!isProse && (isSentence || width > 2)) ? lone : 0;
}

/** Above one column, only text that stands apart from a name over numbers is a title. */
function countTitlesOfList(rows: readonly Row[]): number {
  const values = rows.findIndex((row) => row.width > 1 || row.cells[0]?.kind !== 'text');
  const standsApart = values > 1 && rows[values - 1].start.line > rows[values - 2].next.line;
  return standsApart && values <= MAX_TITLE_ROWS && isTypedColumn(rows.slice(values), 0) ? values - 1 : 0;
}

/** Trimmed and distinct in any letter case: `a`, `a_2`, and `_c3` for an empty one. */
export function columnNames(cells: readonly string[]): string[] {
  const wanted = cells.map((cell, at) => cell.trim() || `_c${at}`);
  const taken = new Set(wanted.map((name) => name.toLowerCase()));
  const lastSuffix = new Map<string, number>();
  return wanted.map((name) => {
    const key = name.toLowerCase();
    let suffix = (lastSuffix.get(key) ?? 0) + 1;
    while (suffix > 1 && taken.has(`${key}_${suffix}`)) suffix++;
    lastSuffix.set(key, suffix);
    if (suffix === 1) return name;
    taken.add(`${key}_${suffix}`);
    return `${name}_${suffix}`;
  });
}
