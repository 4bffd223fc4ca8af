import type { Field } from '../../../columnar/data-type.js';
import { checkColumnCount } from '../../../errors/limits.js';
import { excerpt } from '../../text/malformed.js';
import { nameFinder } from '../../text/options.js';
import type { CellReader } from '../cell-reader.js';
import type { Layout } from '../dialect.js';
import { fitsOfType } from '../fits.js';
import type { CsvSettings } from '../options.js';
import type { Table } from './detect-file.js';
import { columnNames, hasRisingNumbers, headerByTypes, isFirstRowMixed } from './header.js';
import { type Row, usualWidth } from './sample.js';
import { looksOfFirstRow } from './text-header.js';

/** The fields of a file's records. */
export interface Shape extends Omit<Layout, 'columns'> {
  /** From the header, or else `_c0`, `_c1` and so on. */
  readonly names: readonly string[];
}

/** `first` is the shape of the source's first file, when this is a later one. */
export function detectShape(
  table: Table,
  first: Shape | undefined,
  settings: CsvSettings,
  reader: CellReader,
  warn: (message: string) => void,
): Shape {
  const { rows, titles } = table;
  const { name } = table.text.file;
  const hasHeader = settings.header ?? detectHeader(table, first, settings, reader, warn);
  if (!hasHeader && titles.length > 0)
    warn(`${name}: took what is above line ${rows[0].start.line} for a title. To read it as data, pass skipRows: 0.`);
  const body = hasHeader ? rows.slice(1) : rows;
  const widest = hasHeader ? rows[0].width : usualWidth(body);
  const expected = (settings.schema ?? first?.names)?.length;
  const closes = (width: number): boolean => {
    const full = body.filter((row) => row.width === width);
    return width > 1 && 2 * full.length >= body.length && full.every(endsEmpty);
  };
  let width = widest;
  let isClosed = false;
  if (hasHeader && !endsEmpty(rows[0])) isClosed = body.length > 0 && closes(widest + 1);
  else if (widest !== expected && (closes(widest) || (hasHeader && usualWidth(body) === widest - 1)))
    [width, isClosed] = [widest - 1, true];
  if (!hasHeader && !isClosed && settings.schema === undefined && first?.hasHeader) width = first.names.length;
  checkColumnCount(width, name);
  const names = columnNames(
    Array.from({ length: width }, (_, at) => (hasHeader ? (rows[0].cells[at]?.text ?? '') : '')),
  );
  return { dialect: table.dialect, hasHeader, isClosed, names };
}

function endsEmpty({ cells, isUnclosed }: Row): boolean {
  const last = cells.at(-1);
  return !isUnclosed && last?.kind === 'empty' && !last.isQuoted;
}

function detectHeader(
  { rows, text }: Table,
  first: Shape | undefined,
  { schema }: CsvSettings,
  reader: CellReader,
  warn: (message: string) => void,
): boolean {
  const known = schema?.map((field) => field.name) ?? (first?.hasHeader ? first.names : []);
  const find = nameFinder(known);
  const matches = rows[0].cells.filter((cell) => find(cell.text.trim()) >= 0).length;
  if (matches > 0 && 2 * matches >= Math.min(known.length, rows[0].filled)) return true;
  if (schema !== undefined) return headerByDeclaredTypes(rows[0], schema, reader) ?? headerByTypes(rows) ?? matches > 0;
  const byTypes = headerByTypes(rows);
  if (byTypes === undefined && first !== undefined) return first.hasHeader && matches > 0;
  if (byTypes) return true;
  const { value, values, names, blendsIn } = looksOfFirstRow(rows);
  const hasHeader = byTypes ?? (values === 0 || values < names);
  const isMixed = isFirstRowMixed(rows) || (names > 0 && values === 0 && hasRisingNumbers(rows[0]));
  const isInDoubt = hasHeader ? blendsIn || values > 0 : byTypes === undefined || isMixed;
  const place = `${text.file.name}, line ${rows[0].start.line}`;
  const shown = `'${excerpt(value ?? rows[0].cells[0]?.text ?? '', 60)}'`;
  if (isInDoubt)
    warn(
      hasHeader
        ? `${place}: took this row for the header, though ${shown} looks like the values below it. If it is data, pass header: false; if not, header: true.`
        : `${place}: the file seems to have no header, since the row with ${shown} looks like the others. If it holds names, pass header: true; if not, header: false.`,
    );
  return hasHeader;
}

/** A row is a header if it has cells under types that are not text, and none of them fits. */
function headerByDeclaredTypes({ cells }: Row, schema: readonly Field[], reader: CellReader): boolean | undefined {
  const verdicts = cells.slice(0, schema.length).flatMap(({ text, kind }, at) => {
    const wanted = fitsOfType(schema[at].type);
    if (wanted === 0 || kind === 'empty' || kind === 'null') return [];
    const bytes = Buffer.from(text);
    return [kind === 'typed' || (reader.fits(bytes, 0, bytes.length, wanted, true) & wanted) !== 0];
  });
  return verdicts.length === 0 ? undefined : !verdicts.includes(true);
}
