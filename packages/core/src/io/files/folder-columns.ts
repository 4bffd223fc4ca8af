import { buildVector } from '../../columnar/build-vector.js';
import type { DataType, Field } from '../../columnar/data-type.js';
import { heap } from '../../columnar/memory.js';
import { formatType } from '../../columnar/type-name.js';
import { compareValues, type Value } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { SourceFilter } from '../../stage/source.js';
import { inferPlainType, parsePlainValue } from '../values/plain-value.js';
import type { ListedFile } from './list-files.js';

/** A column that `key=value` folders give. */
export interface FolderColumn extends Field {
  readonly values: ReadonlyMap<ListedFile, Value>;
}

/** How Hive and Spark spell null in a folder's name. */
export const NULL_FOLDER_VALUE = '__HIVE_DEFAULT_PARTITION__';

/** The keys of the `key=value` folders above the files, outermost first. */
export function folderKeys(files: readonly ListedFile[]): string[] {
  return [...new Set(files.flatMap((file) => [...folderPairs(file).keys()]))];
}

/** A column has the type that `declared` gives it, or else the narrowest that all of its values fit. */
export function folderColumns(files: readonly ListedFile[], declared: readonly Field[]): FolderColumn[] {
  const pairs = files.map(folderPairs);
  return folderKeys(files).map((name) => {
    const texts = pairs.map((pair) => pair.get(name) ?? null);
    const type =
      declared.find((field) => field.name.toLowerCase() === name.toLowerCase())?.type ??
      inferPlainType(texts.filter((text) => text !== null));
    return { name, type, values: new Map(files.map((file, at) => [file, folderValue(texts[at], type, file)])) };
  });
}

/** Whether rows that all hold `value` pass the filter. */
export function passesFilter(value: Value, filter: SourceFilter): boolean {
  if (value === null) return filter.test === 'isNull';
  if ('values' in filter) return filter.values.some((other) => compareValues(value, other) === 0);
  if (!('value' in filter)) return filter.test === 'isNotNull';
  const order = compareValues(value, filter.value);
  if (filter.test === '!=') return order !== 0;
  return filter.test.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
}

/** The value as a vector of one row. */
export function singleRow(column: FolderColumn, file: ListedFile): Vector {
  return buildVector(column.type, [column.values.get(file) ?? null], heap);
}

function folderValue(text: string | null, type: DataType, file: ListedFile): Value {
  const value = text === null ? null : parsePlainValue(text, type);
  if (value !== undefined) return value;
  throw new MillraceError(
    'INVALID_PARTITION_VALUE',
    `${file.name}: '${text}' in the name of its folder does not fit the declared type ${formatType(type)}.`,
  );
}

function folderPairs({ folders }: ListedFile): Map<string, string | null> {
  const pairs = new Map<string, string | null>();
  for (const folder of folders) {
    const at = folder.indexOf('=');
    const value = folder.slice(at + 1);
    if (at > 0) pairs.set(decodeName(folder.slice(0, at)), value === NULL_FOLDER_VALUE ? null : decodeName(value));
  }
  return pairs;
}

function decodeName(name: string): string {
  return name.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
