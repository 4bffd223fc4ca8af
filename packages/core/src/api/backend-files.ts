// Readers and writers of a session with a back end. Options are checked here, as they are for local files.

import { randomUUID } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { checkDecimals, type Decimals } from '../columnar/arrow/conversion.js';
import type { DataType, Field } from '../columnar/data-type.js';
import { checkOptionNames, invalidArgument } from '../errors/arguments.js';
import { CellReader } from '../io/csv/cell-reader.js';
import { findTable } from '../io/csv/detect/detect-file.js';
import { detectShape, type Shape } from '../io/csv/detect/shape.js';
import { matchByHeaders, matchToSchema } from '../io/csv/match-columns.js';
import { type CsvSettings, checkCsvOptions } from '../io/csv/options.js';
import type { Paths } from '../io/files/list-files.js';
import { checkTextOptions, nameFinder, TEXT_OPTION_NAMES, type TextSettings } from '../io/text/options.js';
import { UTF8 } from '../io/text/text-file.js';
import type { FormatName } from '../io/write/formats.js';
import { type AnyWriteOptions, planWrite, type WritePlan } from '../io/write/options.js';
import { checkOverwritable } from '../io/write/overwrite-guard.js';
import type { Job } from '../stage/job.js';

/** How a CSV file is written, as its first lines tell. */
export interface CsvLayout extends Shape {
  /** Whether lines above the table, other than comments and empty ones, have to be passed over. */
  readonly hasPreamble: boolean;
  /** `field` is a position in `names`, or -1 for a column of the schema that the file lacks. */
  readonly columns: readonly { readonly name: string; readonly field: number; readonly declared?: DataType }[];
}

export type ReadRequest = { readonly paths: readonly string[] } & (
  | {
      readonly format: 'csv';
      readonly settings: CsvSettings;
      /** Gives nothing if the text has no row. */
      detect(head: string): Promise<CsvLayout | undefined>;
    }
  | { readonly format: 'json'; readonly settings: TextSettings }
  | { readonly format: 'parquet' | 'arrow'; readonly decimals: Decimals }
);

export async function readRequest(format: FormatName, source: Paths, options: object, job: Job): Promise<ReadRequest> {
  const paths = [source].flat().map((path) => (path instanceof URL ? decodeURI(path.href) : path));
  if (paths.length === 0 || !paths.every((path) => typeof path === 'string' && path !== ''))
    throw invalidArgument('The source', 'a path, or a list of paths', source);
  if (format === 'csv') {
    const settings = await checkCsvOptions(options);
    return { format, paths, settings, detect: (head) => detectLayout(head, paths[0], settings, job) };
  }
  checkOptionNames(`read.${format}`, options, format === 'json' ? TEXT_OPTION_NAMES : ['decimals']);
  if (format === 'json') return { format, paths, settings: await checkTextOptions(options) };
  return { format, paths, decimals: checkDecimals(options) };
}

/** As `planWrite`, for a path of any scheme. */
export function writeRequest(
  format: FormatName,
  target: string | URL,
  options: AnyWriteOptions,
  schema: readonly Field[],
): WritePlan {
  const path = target instanceof URL ? decodeURI(target.href) : target;
  const bare = typeof path === 'string' ? path.replace(/^\w+:\/\//, '/') : path;
  const plan = { ...planWrite(format, bare, options, schema), path };
  if (plan.mode === 'overwrite') checkIfOnThisMachine(path);
  return plan;
}

/** The server may run here, and then a path with `file:` or no scheme is one of ours. It takes no percent-encoding. */
function checkIfOnThisMachine(path: string): void {
  if (/^(?!file:)[a-z][\w+.-]+:/i.test(path)) return;
  const target = resolve(path.replace(/^file:(\/\/[^/]*)?/i, ''));
  checkOverwritable(path, target);
  if (existsSync(target)) checkOverwritable(path, realpathSync(target));
}

async function detectLayout(
  head: string,
  name: string,
  settings: CsvSettings,
  job: Job,
): Promise<CsvLayout | undefined> {
  // Detection reads files.
  const path = join(tmpdir(), `millrace-head-${randomUUID()}`);
  job.defer(() => rm(path, { force: true }));
  await writeFile(path, head, { mode: 0o600, flag: 'wx' });
  const { size, mtimeMs: modified } = await stat(path);
  const reader = new CellReader(settings);
  const table = await findTable(
    { file: { path, name, size, modified }, isGzip: false, encoding: UTF8 },
    settings,
    reader,
  );
  if (table === undefined) return undefined;
  const warn = (message: string): void => job.warn(message);
  const shape = detectShape(table, undefined, settings, reader, warn);
  const files = [{ ...shape, file: name }];
  const { schema, types } = settings;
  const { names, columns } = schema ? matchToSchema(files, schema) : matchByHeaders(files, warn);
  const typed = schema ?? types;
  const findTyped = nameFinder(typed.map((field) => field.name));
  return {
    ...shape,
    hasPreamble: table.top.line > 1 || table.titles.length > 0,
    columns: names.map((column, at) => ({
      name: column,
      field: columns[0].indexOf(at),
      declared: typed[findTyped(column)]?.type,
    })),
  };
}
