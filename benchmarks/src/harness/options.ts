import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chooseByName, makeFolder, parser, textOption, userPath, wrongUsage } from '@millrace/examples/command-line';
import { SHAPES, type Shape } from '../data/shapes.js';
import type { Pace } from './measure.js';
import { PEERS, type Peer } from './peers.js';
import { installPeers, OWN_PYTHON, probePython } from './python.js';
import type { Settings, Suite } from './suite.js';

export interface Options extends Pace, Omit<Settings, 'rows' | 'shape'> {
  readonly suites: readonly Suite[];
  readonly rows?: number;
  readonly full: boolean;
  readonly shapes: readonly Shape[];
  readonly peers: readonly Peer[];
  readonly queries: readonly string[];
  readonly outFolder: string;
  readonly json?: string;
}

const DEFAULT_OUT_FOLDER = fileURLToPath(new URL('../../../out/benchmarks', import.meta.url));
const DEFAULT_DATA_FOLDER = fileURLToPath(new URL('../../.data', import.meta.url));
const MULTIPLES: Record<string, number> = { k: 1e3, m: 1e6 };

export const DATA_OPTION = textOption(
  'data',
  'Where generated data is kept [default: $MILLRACE_BENCH_DATA, or benchmarks/.data]',
);

const listOption = (describe: string) => ({ type: 'string', array: true, nargs: 1, describe }) as const;

/** Once the options have proved right, it also makes the folder of `--out` and obeys `--install-peers`. */
export function parseOptions(args: readonly string[], suites: readonly Suite[]): Options {
  const usual = suites.filter(({ isExtra }) => !isExtra);
  const [usualNames, extraNames] = [usual, suites.filter(({ isExtra }) => isExtra)].map((some) =>
    some.map(({ name }) => name).join(', '),
  );
  const usage = `npm run bench -- [SUITE…] [options]\n\nSuites: ${usualNames}. Only when named: ${extraNames}.`;
  const parsed = parser(args, usage)
    .options({
      rows: textOption('rows', 'Rows of data, such as 500000 or 25M [default: a tenth of the full size; 1M for als]'),
      full: { type: 'boolean', conflicts: 'rows', describe: 'Run each suite at its full size' },
      shape: listOption(`The shapes of the data: ${SHAPES.join(', ')}, or all [default: plain]`),
      query: listOption('Run only queries whose name holds this; may repeat'),
      engine: listOption(
        `The peers to run: ${PEERS.join(', ')}; or Millrace, for none [default: all that are installed]`,
      ),
      'install-peers': { type: 'boolean', describe: 'First install the Python peers in benchmarks/.venv' },
      python: textOption(
        'python',
        'A Python that has the peers [default: $MILLRACE_BENCH_PYTHON, or benchmarks/.venv]',
      ),
      'spark-search': { type: 'boolean', describe: "Also run Spark's 16 x 5 search, which takes many minutes" },
      workers: textOption('workers', 'Threads for each engine [default: all cores]'),
      runs: textOption('runs', 'Timed runs after the warm-up [default: 3]'),
      'once-over': textOption('once-over', 'Work that takes more seconds than this is run only once [default: 20]'),
      timeout: textOption('timeout', 'Seconds after which a run is given up [default: 1800]'),
      out: textOption('out', 'The folder for the page and its results [default: out/benchmarks]'),
      json: textOption('json', 'Also write the results to this file'),
      data: DATA_OPTION,
    })
    .parseSync();
  const engines = parsed.engine && chooseWords('engine', parsed.engine, ['Millrace', ...PEERS]);
  const options = {
    suites: parsed._.length > 0 ? chooseByName('suite', parsed._, suites) : usual,
    rows: parseCount('rows', parsed.rows, 1000),
    full: parsed.full ?? false,
    shapes: chooseWords('shape', parsed.shape ?? ['plain'], SHAPES),
    peers: PEERS.filter((peer) => engines?.includes(peer) ?? true),
    queries: parsed.query ?? [],
    withSparkSearch: parsed.sparkSearch ?? false,
    workers: parseCount('workers', parsed.workers, 1) ?? availableParallelism(),
    runs: parseCount('runs', parsed.runs, 3) ?? 3,
    onceOver: parseCount('once-over', parsed.onceOver, 1) ?? 20,
    timeout: parseCount('timeout', parsed.timeout, 1) ?? 1800,
    dataFolder: dataFolderOf(parsed.data),
    outFolder: userPath(parsed.out ?? DEFAULT_OUT_FOLDER),
    json: parsed.json === undefined ? undefined : checkWritable(userPath(parsed.json)),
  };
  if (parsed.shape && !options.suites.some(({ hasShapes }) => hasShapes)) {
    const shaped = suites.filter(({ hasShapes }) => hasShapes).map(({ name }) => name);
    throw wrongUsage(`--shape applies only to these suites: ${shaped.join(', ')}.`);
  }
  const named = namedPython(parsed.python ?? process.env.MILLRACE_BENCH_PYTHON);
  makeFolder(options.outFolder, '--out');
  if (parsed.installPeers) installPeers(named);
  return { ...options, python: named && !parsed.installPeers ? named : OWN_PYTHON };
}

/** Words in any case, from an option that may be repeated or hold a list with commas. */
function chooseWords<Word extends string>(option: string, given: readonly string[], known: readonly Word[]): Word[] {
  const asked = given.flatMap((list) => list.split(',')).map((word) => word.trim().toLowerCase());
  const unknown = asked.find((word) => word !== 'all' && !known.some((name) => name.toLowerCase() === word));
  if (unknown !== undefined)
    throw wrongUsage(`There is no ${option} "${unknown}". The ${option}s are: ${known.join(', ')}.`);
  return known.filter((name) => asked.includes('all') || asked.includes(name.toLowerCase()));
}

function namedPython(name: string | undefined): string | undefined {
  if (!name) return undefined;
  const python = basename(name) === name ? name : userPath(name);
  if (probePython(python)) return python;
  throw wrongUsage(`${python} does not run as Python 3. Check --python and MILLRACE_BENCH_PYTHON.`);
}

export function dataFolderOf(option: string | undefined): string {
  return userPath(option || process.env.MILLRACE_BENCH_DATA || DEFAULT_DATA_FOLDER);
}

export function parseCount(option: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  // Only thousands are set apart, so that a decimal comma is refused.
  const digits = text.replace(/[,_](?=\d{3}(?!\d))/g, '').toLowerCase();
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
