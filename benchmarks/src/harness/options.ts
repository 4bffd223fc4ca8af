import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chooseByName, parser, textOption, userPath, wrongUsage } from '@millrace/examples/command-line';
import type { Suite } from './suite.js';

export interface Options {
  readonly suites: readonly Suite[];
  readonly rows?: number;
  readonly full: boolean;
  readonly workers: number;
  readonly runs: number;
  readonly queries: readonly string[];
  readonly dataFolder: string;
  readonly json?: string;
}

const DEFAULT_DATA_FOLDER = fileURLToPath(new URL('../../.data', import.meta.url));
const MULTIPLES: Record<string, number> = { k: 1e3, m: 1e6 };

export const DATA_OPTION = textOption(
  'data',
  'Where generated data is kept [default: $MILLRACE_BENCH_DATA, or benchmarks/.data]',
);

export function parseOptions(args: readonly string[], suites: readonly Suite[]): Options {
  const names = suites.map(({ name }) => name).join(', ');
  const parsed = parser(args, `npm run bench -- [SUITE…] [options]\n\nSuites: ${names}. The default is all of them.`)
    .options({
      rows: textOption('rows', 'Rows of data, such as 500000 or 25M [default: a tenth of the full size]'),
      full: { type: 'boolean', conflicts: 'rows', describe: 'Run each suite at its full size' },
      workers: textOption('workers', 'Threads for each engine [default: all cores]'),
      runs: textOption('runs', 'Timed runs after the warm-up [default: 3]'),
      query: { type: 'string', array: true, nargs: 1, describe: 'Run only queries whose name holds this; may repeat' },
      json: textOption('json', 'Also write the results to this file'),
      data: DATA_OPTION,
    })
    .parseSync();
  return {
    suites: chooseByName('suite', parsed._, suites),
    rows: parseCount('rows', parsed.rows, 1000),
    full: parsed.full ?? false,
    workers: parseCount('workers', parsed.workers, 1) ?? availableParallelism(),
    runs: parseCount('runs', parsed.runs, 3) ?? 3,
    queries: parsed.query ?? [],
    dataFolder: dataFolderOf(parsed.data),
    json: parsed.json === undefined ? undefined : checkWritable(userPath(parsed.json)),
  };
}

export function dataFolderOf(option: string | undefined): string {
  return userPath(option || process.env.MILLRACE_BENCH_DATA || DEFAULT_DATA_FOLDER);
}

export function parseCount(option: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  const digits = text.replace(/[,_]/g, '').toLowerCase();
  const multiple = MULTIPLES[digits.slice(-1)];
  const count = multiple ? Math.round(Number(digits.slice(0, -1)) * multiple) : Number(digits);
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw wrongUsage(`--${option} must be a whole number of at least ${least}, but is "${text}".`);
}

/** Found out now, and not when minutes of results are waiting to be written. */
function checkWritable(file: string): string {
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw wrongUsage(`--json names a folder: ${file}.`);
  try {
    accessSync(dirname(file), constants.W_OK);
  } catch {
    throw wrongUsage(`--json cannot be written: ${dirname(file)} is missing or read-only.`);
  }
  return file;
}
