import type { Field } from '../../columnar/data-type.js';
import { parseType } from '../../columnar/type-name.js';
import { checkChoice, checkInteger, invalidArgument } from '../../errors/arguments.js';
import { checkColumnCount } from '../../errors/limits.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { didYouMean } from '../../errors/nearest.js';
import { MODES, type Mode } from './malformed.js';
import { checkEncoding } from './open-text.js';
import { DEFAULT_PARTITION_BYTES } from './ranges.js';

/** The options that CSV and JSON share. */
export interface TextOptions {
  /** The type of every column, by name. */
  readonly schema?: Readonly<Record<string, string>>;
  /** The types of some columns. The others are inferred. */
  readonly types?: Readonly<Record<string, string>>;
  /** Such as `'utf-16le'` or `'windows-1252'`. */
  readonly encoding?: string;
  /** What a malformed row does: fail the action (the default), get dropped, or stay with nulls. */
  readonly mode?: Mode;
  /** For a column with more digits than a double holds: `'double'` (the default) warns, `'string'` keeps the text. */
  readonly decimals?: 'double' | 'string';
  /** About how much of a file one task reads. The rows are the same for every value. */
  readonly partitionBytes?: number;
}

export const TEXT_OPTION_NAMES = ['schema', 'types', 'encoding', 'mode', 'decimals', 'partitionBytes'];

export interface TextSettings {
  readonly schema: readonly Field[] | undefined;
  readonly types: readonly Field[];
  readonly encoding: string | undefined;
  readonly mode: Mode;
  readonly decimals: 'double' | 'string';
  readonly partitionBytes: number;
}

export async function checkTextOptions(options: TextOptions): Promise<TextSettings> {
  const { schema, types, mode = 'failFast', decimals = 'double', partitionBytes = DEFAULT_PARTITION_BYTES } = options;
  if (schema !== undefined && types !== undefined)
    throw invalidArgument('types', 'left out when schema is given', types);
  const fields = schema === undefined ? undefined : declaredFields('schema', schema);
  if (fields?.length === 0) throw invalidArgument('schema', 'an object that names at least one column', schema);
  return {
    schema: fields,
    types: types === undefined ? [] : declaredFields('types', types),
    encoding: await checkEncoding(options.encoding),
    mode: checkChoice('mode', mode, MODES),
    decimals: checkChoice('decimals', decimals, ['double', 'string']),
    partitionBytes: checkInteger('partitionBytes', partitionBytes, 1),
  };
}

function declaredFields(option: string, types: unknown): Field[] {
  if (typeof types !== 'object' || types === null || Array.isArray(types))
    throw invalidArgument(option, "an object such as { id: 'int', title: 'string' }", types);
  checkColumnCount(Object.keys(types).length, `The option ${option}`);
  return Object.entries(types).map(([name, type]) => ({ name, type: parseType(type) }));
}

/** Looks names up in any letter case, an exact match first. The result gives a position, or -1. */
export function nameFinder(names: readonly string[]): (name: string) => number {
  const exact = new Map(names.map((name, at) => [name, at] as const).reverse());
  const folded = new Map(names.map((name, at) => [name.toLowerCase(), at] as const).reverse());
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase()) ?? -1;
}

/** A type for a column that is not there is most likely a misspelling. */
export function checkTypedColumns(types: readonly Field[], columns: readonly string[], source: string): void {
  const find = nameFinder(columns);
  const unknown = types.find(({ name }) => find(name) < 0)?.name;
  if (unknown === undefined) return;
  throw new MillraceError(
    'UNRESOLVED_COLUMN',
    `The option types names \`${unknown}\`, which is not a column of ${source}.${didYouMean(unknown, columns)}`,
  );
}
