import type { Session } from '@millrace/core';
import { type FrameColumn, isUnnamed } from '../files/columns.js';
import { type Head, readHead } from '../files/detect-format.js';
import { csvOptions, formatOf } from '../files/read-file.js';
import type { ReadFlags } from '../options.js';

const FORMAT_TITLES = { csv: 'CSV', json: 'JSON', parquet: 'Parquet', arrow: 'Arrow' };
const SEPARATORS = { ',': 'commas', '\t': 'tabs', ';': 'semicolons', '|': 'bars', '::': '::', ' ': 'spaces' };

/** How a source was read, in words: `CSV, separated by tabs, no header`. */
export async function describeFormat(
  session: Session,
  path: string,
  columns: readonly FrameColumn[],
  flags: ReadFlags,
): Promise<string> {
  const [format, head] = [await formatOf(path, flags), await readHead(path)];
  const facts = [FORMAT_TITLES[format], head?.isGzip && 'gzipped'];
  if (format === 'csv') {
    const cells = isUnnamed(columns) ? await firstRow(session, path, flags) : columns.map(({ name }) => name);
    const separator = head && separatorBetween(cells, head);
    facts.push(separator && `separated by ${separator}`, isUnnamed(columns) ? 'no header' : 'with a header');
  }
  return facts.filter(Boolean).join(', ');
}

async function firstRow(session: Session, path: string, flags: ReadFlags): Promise<string[]> {
  const asText = await session.read.csv(path, { ...csvOptions(flags), types: undefined, inferSchema: false });
  return Object.values((await asText.first()) ?? {}).map((cell) => String(cell ?? ''));
}

/** What stands in the file between the cells that the reader found. Only ASCII counts, so the encoding does not. */
function separatorBetween(cells: readonly string[], head: Head): string | undefined {
  const bare = (text: string): string => text.replace(/[^\t -~]|["']/g, '');
  const unpadded = (text: string): string => bare(text).replace(/ *([,;|\t]) */g, '$1');
  if (cells.length < 2) return undefined;
  const text = unpadded(head.text);
  const named = cells.map((cell) => cell.replace(/^_c\d+$/, ''));
  return Object.entries(SEPARATORS).find(([separator]) => text.includes(unpadded(named.join(separator))))?.[1];
}
