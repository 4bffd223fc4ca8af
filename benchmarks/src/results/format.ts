// Figures and sentences that the terminal and the page share.
import { isTiming, type Outcome, type Results, type SuiteHeading, titleOf } from './results.js';

export function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(2)} s`;
  return `${Number((seconds * 1000).toPrecision(3))} ms`;
}

export function formatBytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`;
}

export function formatRatio(ratio: number): string {
  if (Number.isNaN(ratio)) return '';
  return ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(2);
}

/** A ratio of times, in words. */
export function formatGain(ratio: number): string {
  if (Number.isNaN(ratio)) return '';
  return ratio < 1 ? `${(1 / ratio).toFixed(2)}x faster` : `${ratio.toFixed(2)}x slower`;
}

/** The time, then each remark on it. */
export function describeOutcome(outcome: Outcome): string[] {
  if (!isTiming(outcome)) return [outcome.failure];
  const { seconds, runs, accuracy, missesGoal, note } = outcome;
  return [
    formatSeconds(seconds),
    accuracy && `${accuracy.metric} ${accuracy.value.toFixed(4)}`,
    missesGoal && 'short of the goal',
    note,
    runs.length === 1 && 'one run',
  ].filter((part) => typeof part === 'string');
}

export function describeSize(suite: SuiteHeading): string {
  const title = titleOf(suite);
  return suite.rows === undefined ? title : `${title}: ${suite.rows.toLocaleString('en')} generated rows`;
}

/** The method, versions, hardware and absent peers, a line for each. */
export function describeRun({ suites, node, hardware, workers, runs, onceOver, absent }: Results): string[] {
  const timings = suites.flatMap(({ cases }) => cases.flatMap(({ engines }) => engines.filter(isTiming)));
  const distinct = (texts: readonly string[]) => [...new Set(texts)].join(', ');
  const settings = distinct(timings.flatMap(({ engine, setting }) => (setting ? `${engine} ran ${setting}` : [])));
  return [
    `The median of ${runs} runs after a warm-up, or one run of work over ${onceOver} s; threads for each engine: ${workers}. A ratio under 1 is a win.`,
    distinct([...timings.map(({ engine, version }) => `${engine} ${version}`), `Node ${node}`]),
    ...(settings ? [settings] : []),
    `${hardware.cpu}, ${hardware.cores} cores, ${Math.round(hardware.memoryBytes / 2 ** 30)} GB, ${hardware.system}`,
    ...absent.map(({ engine, command }) => `${engine} is absent. To add it: ${command}`),
  ];
}
