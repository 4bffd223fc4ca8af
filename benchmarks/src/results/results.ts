// The form of `results.json`, and the ratios that are drawn from it.
import type { Shape } from '../data/shapes.js';
import type { Answer } from '../harness/protocol.js';

export const RESULTS_VERSION = 2;

export interface Results {
  readonly version: typeof RESULTS_VERSION;
  readonly date: string;
  readonly node: string;
  readonly hardware: {
    readonly cpu: string;
    readonly cores: number;
    readonly memoryBytes: number;
    readonly system: string;
  };
  readonly workers: number;
  readonly runs: number;
  readonly onceOver: number;
  readonly absent: readonly AbsentPeer[];
  readonly suites: readonly SuiteResult[];
}

export interface AbsentPeer {
  readonly engine: string;
  /** What adds it. */
  readonly command: string;
}

export interface SuiteHeading {
  readonly name: string;
  readonly shape: Shape;
  readonly rows?: number;
  readonly isFullSize: boolean;
  /** False if `--query` left a case out. */
  readonly isWhole: boolean;
}

export interface SuiteResult extends SuiteHeading {
  readonly cases: readonly CaseResult[];
}

export type TargetTag =
  | `explicit fit, rank ${10 | 50}`
  | `NDCG of ${'implicit' | 'irspack'}`
  | 'load'
  | 'lists'
  | 'search'
  | 'start-up'
  | 'a tenth of the rows';

export interface CaseHeading {
  readonly name: string;
  /** An earlier case of the suite, such as the same work on one worker, to set this one's time against. */
  readonly baseline?: string;
  /** The target that it counts toward. */
  readonly target?: TargetTag;
  /** Its place in the chart of scaling. */
  readonly curve?: { readonly name: string; readonly workers: number };
}

export interface CaseResult extends CaseHeading {
  /** Millrace comes first. */
  readonly engines: readonly Outcome[];
  readonly disagreements: readonly string[];
}

export type Outcome = Timing | Failure;

export interface Timing extends Omit<Answer, 'resultFiles'> {
  readonly engine: string;
  readonly version: string;
  /** The median of `runs`. */
  readonly seconds: number;
  readonly runs: readonly number[];
  readonly peakBytes: number;
}

export interface Failure {
  readonly engine: string;
  readonly failure: 'failed' | 'timed out';
  readonly error: string;
}

export const isTiming = (outcome: Outcome): outcome is Timing => !('error' in outcome);

export function titleOf({ name, shape }: SuiteHeading): string {
  return shape === 'plain' ? name : `${name} (${shape})`;
}

export function enginesOf({ cases }: SuiteResult): string[] {
  return [...new Set(cases.flatMap((result) => result.engines.map(({ engine }) => engine)))];
}

/** The run fails unless there are none. */
export function problemsOf({ name, engines, disagreements }: CaseResult): string[] {
  const failures = engines.flatMap((one) => (isTiming(one) ? [] : `${one.engine} ${one.failure}. ${one.error}`));
  return [...failures, ...disagreements].map((problem) => `${name}: ${problem}`);
}

export function timingOf(result: CaseResult | undefined, engine: string): Timing | undefined {
  return result?.engines.filter(isTiming).find((outcome) => outcome.engine === engine);
}

/** An engine's timing, unless the answers differ. */
export function agreedTimingOf(result: CaseResult | undefined, engine: string): Timing | undefined {
  return result?.disagreements.length === 0 ? timingOf(result, engine) : undefined;
}

/** Millrace's time over that of the fastest of `peers` that entered. NaN if none did, one failed, or an answer is wrong. */
export function ratioTo(result: CaseResult | undefined, peers: readonly string[]): number {
  const ours = result?.engines[0];
  const theirs = result?.engines.filter(({ engine }) => peers.includes(engine)) ?? [];
  if (!ours || !isTiming(ours) || ours.missesGoal || result.disagreements.length > 0) return Number.NaN;
  if (theirs.length === 0 || !theirs.every(isTiming)) return Number.NaN;
  return ours.seconds / Math.min(...theirs.map(({ seconds }) => seconds));
}

/** How many times worse the ratio to the fastest peer is than with plain data. */
export function ratioToPlain(result: CaseResult, suite: SuiteResult, { suites }: Results): number {
  const plain = suites.find(({ name, shape }) => name === suite.name && shape === 'plain' && shape !== suite.shape);
  const peers = enginesOf(suite).slice(1);
  const same = plain?.cases.find(({ name }) => name === result.name);
  return ratioTo(result, peers) / ratioTo(same, peers);
}

export function baselineOf(result: CaseResult, { cases }: SuiteResult): CaseResult | undefined {
  return cases.find(({ name }) => name === result.baseline);
}

/** NaN if any value is. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
