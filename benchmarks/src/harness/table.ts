import Table from 'cli-table3';
import { type CaseResult, isTiming, type Timing } from './measure.js';

export interface SuiteResult {
  readonly name: string;
  readonly rows?: number;
  readonly cases: readonly CaseResult[];
}

interface TableColumn {
  readonly title: string;
  cell(result: CaseResult): string;
  readonly summary?: string;
}

/** A suite's times, ratios and peaks of memory, then its problems. */
export function formatSuite({ name, rows, cases }: SuiteResult): string {
  const engines = [...new Set(cases.flatMap((result) => result.engines.map(({ engine }) => engine)))];
  const [ours, ...peers] = engines;
  const columns: TableColumn[] = [
    ...engines.map(timeColumn),
    ...peers.map((peer) => ratioColumn(ours, peer, cases)),
    ...engines.map(memoryColumn),
    ...engines.map((engine) => baselineColumn(engine, cases)),
  ].filter((column) => cases.some((result) => column.cell(result) !== ''));

  const table = new Table({
    head: ['', ...columns.map(({ title }) => title)],
    colAligns: ['left', ...columns.map(() => 'right' as const)],
    style: { head: [], border: [], compact: true },
  });
  table.push(...cases.map((result) => [result.name, ...columns.map((column) => column.cell(result))]));
  if (columns.some(({ summary }) => summary)) table.push(['geometric mean', ...columns.map(({ summary }) => summary)]);

  const title = rows === undefined ? name : `${name}: ${rows.toLocaleString('en')} generated rows`;
  const problems = cases.flatMap((result) => result.problems.map((problem) => `FAILED ${result.name}: ${problem}`));
  return [title, table.toString(), ...problems].join('\n');
}

function timing(result: CaseResult | undefined, engine: string): Timing | undefined {
  return result?.engines.filter(isTiming).find((outcome) => outcome.engine === engine);
}

function timeColumn(engine: string): TableColumn {
  return {
    title: engine,
    cell(result) {
      const outcome = result.engines.find((entry) => entry.engine === engine);
      if (!outcome) return '';
      if (!isTiming(outcome)) return 'failed';
      return formatSeconds(outcome.seconds) + (outcome.note ? ` (${outcome.note})` : '');
    },
  };
}

/** A wrong answer has no ratio, and the mean is given only when every case has one. */
function ratioColumn(ours: string, peer: string, cases: readonly CaseResult[]): TableColumn {
  const ratio = (result: CaseResult) => {
    const [a, b] = [timing(result, ours), timing(result, peer)];
    return a && b && result.problems.length === 0 ? a.seconds / b.seconds : Number.NaN;
  };
  const mean = Math.exp(cases.reduce((sum, result) => sum + Math.log(ratio(result)), 0) / cases.length);
  const format = (value: number) => (Number.isNaN(value) ? '' : value.toFixed(2));
  return { title: `${ours}\n÷ ${peer}`, cell: (result) => format(ratio(result)), summary: format(mean) };
}

function memoryColumn(engine: string): TableColumn {
  return {
    title: `${engine}\npeak`,
    cell(result) {
      const found = timing(result, engine);
      return found ? `${Math.round(found.peakBytes / 2 ** 20)} MB` : '';
    },
  };
}

function baselineColumn(engine: string, cases: readonly CaseResult[]): TableColumn {
  return {
    title: `${engine}\nto baseline`,
    cell(result) {
      const baseline = cases.find(({ name }) => name === result.baseline);
      const [own, base] = [timing(result, engine), timing(baseline, engine)];
      if (!own || !base) return '';
      const ratio = own.seconds / base.seconds;
      return ratio < 1 ? `${(1 / ratio).toFixed(2)}x faster` : `${ratio.toFixed(2)}x slower`;
    },
  };
}

function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(2)} s`;
  return `${Number((seconds * 1000).toPrecision(3))} ms`;
}
