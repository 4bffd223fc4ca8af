// The tables of the results, for the terminal and the page alike.
import { isPeer } from '../harness/peers.js';
import type { Parallelism } from '../harness/protocol.js';
import { describeOutcome, formatBytes, formatGain, formatRatio, formatSeconds } from './format.js';
import {
  agreedTimingOf,
  baselineOf,
  type CaseResult,
  enginesOf,
  geometricMean,
  type Results,
  ratioTo,
  ratioToPlain,
  type SuiteResult,
  timingOf,
} from './results.js';
import { judgeTargets } from './targets.js';

/** Cells hold a line for each remark. */
export interface TextTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

interface Column {
  readonly title: string;
  cell(result: CaseResult): string;
  readonly mean?: string;
}

export function timesTable(suite: SuiteResult, results: Results): TextTable {
  const engines = enginesOf(suite);
  const peers = engines.slice(1).filter(isPeer);
  // A mean is given only when every case has a ratio.
  const ratios = (title: string, ratio: (result: CaseResult) => number): Column => ({
    title,
    cell: (result) => formatRatio(ratio(result)),
    mean: formatRatio(geometricMean(suite.cases.map(ratio))),
  });
  const hasSeveralPeers = suite.cases.every((result) => result.engines.length > 2) && peers.length > 1;
  return tableOf(suite, [
    timeColumn(engines[0]),
    ...perOther(suite, 'beside', timeColumn),
    ...perOther(suite, '÷ each', (other) => ratios(`÷ ${other}`, (result) => ratioTo(result, [other]))),
    ...(hasSeveralPeers ? [ratios('÷ fastest', (result) => ratioTo(result, peers))] : []),
    ratios('ratio\n÷ plain', (result) => ratioToPlain(result, suite, results)),
    ...engines.map((engine) => baselineColumn(engine, suite)),
  ]);
}

export function resourcesTable(suite: SuiteResult): TextTable {
  const engines = enginesOf(suite);
  const watched = (title: string, format: (parallelism: Parallelism) => string): Column => ({
    title,
    cell(result) {
      const parallelism = timingOf(result, engines[0])?.parallelism;
      return parallelism ? format(parallelism) : '';
    },
  });
  return tableOf(suite, [
    memoryColumn(engines[0]),
    ...perOther(suite, "others'\npeaks", memoryColumn),
    watched('serial', ({ serialShare }) => percent(serialShare)),
    watched('tasks', ({ tasks }) => tasks.toLocaleString('en')),
    watched('longest task', ({ longestTask, seconds }) => {
      return `${formatSeconds(longestTask.seconds)}, ${percent(longestTask.seconds / seconds)}`;
    }),
  ]);
}

export function targetsTable(results: Results): TextTable {
  const rows = judgeTargets(results).map(({ work, target, found, status }) => [work, status, found, target]);
  return { head: ['work', 'status', 'found', 'target'], rows };
}

/** A column for each engine but the first. If the cases have different ones, they share a column and are named in it. */
function perOther(suite: SuiteResult, title: string, columnOf: (engine: string) => Column): Column[] {
  const others = enginesOf(suite).slice(1);
  if (others.length < 2 || suite.cases.some(({ engines }) => engines.length > others.length))
    return others.map(columnOf);
  const named = (result: CaseResult, other: string) => {
    const text = columnOf(other).cell(result);
    return text ? `${other}: ${text}` : [];
  };
  return [{ title, cell: (result) => others.flatMap((other) => named(result, other)).join('\n') }];
}

function tableOf({ cases }: SuiteResult, all: readonly Column[]): TextTable {
  const columns = all.filter((column) => cases.some((result) => column.cell(result) !== ''));
  const rows = cases.map((result) => [result.name, ...columns.map((column) => column.cell(result))]);
  if (columns.some(({ mean }) => mean)) rows.push(['geometric mean', ...columns.map(({ mean = '' }) => mean)]);
  return { head: ['', ...columns.map(({ title }) => title)], rows };
}

function timeColumn(engine: string): Column {
  return {
    title: engine,
    cell(result) {
      const outcome = result.engines.find((entry) => entry.engine === engine);
      return outcome ? describeOutcome(outcome).join('\n') : '';
    },
  };
}

function memoryColumn(engine: string): Column {
  return {
    title: `${engine}\npeak`,
    cell(result) {
      const peakBytes = timingOf(result, engine)?.peakBytes;
      return peakBytes ? formatBytes(peakBytes) : '';
    },
  };
}

function baselineColumn(engine: string, suite: SuiteResult): Column {
  return {
    title: `${engine}\nto baseline`,
    cell(result) {
      const [own, base] = [result, baselineOf(result, suite)].map((one) => agreedTimingOf(one, engine));
      return own && base ? formatGain(own.seconds / base.seconds) : '';
    },
  };
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
