// What Millrace sets out to reach, held against a run's results.
import { SHAPES } from '../data/shapes.js';
import { formatBytes, formatGain, formatRatio } from './format.js';
import {
  agreedTimingOf,
  baselineOf,
  type CaseResult,
  geometricMean,
  type Results,
  ratioTo,
  ratioToPlain,
  type SuiteResult,
  type TargetTag,
  timingOf,
} from './results.js';

export interface TargetRow {
  readonly work: string;
  readonly target: string;
  readonly found: string;
  /** A target is judged only at full size, with all its queries and peers. Short of that it is `measured`. */
  readonly status: 'holds' | 'missed' | 'measured' | 'absent';
}

/** One figure that a target rests on. It is NaN if it was not measured. */
interface Check {
  readonly figure: number;
  readonly text: string;
  readonly holds: boolean;
}

interface Target {
  readonly work: string;
  readonly target: string;
  readonly suite: string;
  readonly shape?: SuiteResult['shape'];
  check(suite: SuiteResult, results: Results): Check[];
}

const QUERY_SUITES = ['ratings', 'groupby', 'join'];
const RIVALS = ['DuckDB', 'Polars'];
const SPARK = ['Spark', 'Spark-BLAS'];
const GB = 2 ** 30;
/** Millrace and Spark start from the same values, and differ by rounding. */
const SAME_RMSE = 0.001;

const TARGETS: readonly Target[] = [
  ...QUERY_SUITES.map((suite) => ({
    suite,
    work: `${suite}, beside DuckDB and Polars`,
    target: 'faster than both; no query over 2x the faster',
    check: ({ cases }: SuiteResult) => [
      ...RIVALS.map((peer) => faster(meanRatio(cases, peer), 1, peer)),
      worst(cases, (result) => ratioTo(result, RIVALS), 2),
    ],
  })),
  ...QUERY_SUITES.map((suite) => ({
    suite,
    work: `${suite}, beside Spark`,
    target: '5x faster',
    check: ({ cases }: SuiteResult) => [faster(meanRatio(cases, 'Spark'), 5)],
  })),
  ...QUERY_SUITES.flatMap((suite) =>
    SHAPES.filter((shape) => shape !== 'plain').map((shape) => ({
      suite,
      shape,
      work: `${suite} (${shape})`,
      target: 'each ratio within 1.5x of the plain one',
      check: (found: SuiteResult, results: Results) => [
        worst(found.cases, (result) => ratioToPlain(result, found, results), 1.5),
      ],
    })),
  ),
  ...([10, 50] as const).map((rank) =>
    tagged(
      'als',
      `explicit fit, rank ${rank}`,
      `explicit ALS at rank ${rank}, beside Spark`,
      '10x faster, same RMSE',
      (fit) => [besideSpark(fit, 10), sameRmse(fit)],
    ),
  ),
  tagged('als', 'NDCG of implicit', 'time to the NDCG@10 of implicit', '3x faster', (fit) => [
    toGoal(fit, 'implicit', 3),
  ]),
  tagged('als', 'NDCG of irspack', 'time to the NDCG@10 of irspack', 'faster', (fit) => [toGoal(fit, 'irspack', 1)]),
  tagged('als', 'lists', 'top 10 for 20,000 users, beside implicit', '2x faster', (lists) => [
    faster(ratioTo(lists, ['implicit']), 2),
  ]),
  tagged('studies', 'search', 'the 16 x 5 search, beside Spark', '20x faster', (search) => [besideSpark(search, 20)]),
  tagged('studies', 'start-up', 'start-up, beside bare node', 'at most 150 ms more', (start) => {
    const figure = 1000 * (secondsOf(start) - secondsOf(start, 'bare node'));
    return [{ figure, text: `${figure.toFixed(0)} ms more`, holds: figure <= 150 }];
  }),
  {
    suite: 'scaling',
    work: 'two workers, beside one',
    target: '1.8x faster',
    check(suite) {
      const onTwo = suite.cases.filter(({ curve }) => curve?.workers === 2);
      const ratioOf = (result: CaseResult): number => secondsOf(result) / secondsOf(baselineOf(result, suite));
      const mean = faster(geometricMean(onTwo.map(ratioOf)), 1.8);
      const [least] = onTwo.toSorted((a, b) => ratioOf(b) - ratioOf(a));
      return [{ ...mean, text: `${mean.text}\nleast: ${formatGain(least && ratioOf(least))}, ${least?.curve?.name}` }];
    },
  },
  {
    suite: 'scaling',
    work: 'ten times the rows',
    target: 'at most 12x the time and memory',
    check(suite) {
      const tenths = suite.cases.filter(({ target }) => target === 'a tenth of the rows');
      return Object.entries({ time: secondsOf, memory: peakOf }).map(([what, of]) => {
        const figure = largest(tenths.map((tenth) => of(baselineOf(tenth, suite)) / of(tenth)));
        return { figure, text: `${what}: up to ${figure.toFixed(1)}x`, holds: figure <= 12 };
      });
    },
  },
  tagged('ratings', 'load', 'peak memory with the ratings cached', '1 GB', (load) => [peakWithin(load, GB)]),
  tagged('als', 'explicit fit, rank 50', 'peak memory of the rank-50 fit', '2 GB', (fit) => [peakWithin(fit, 2 * GB)]),
];

/** The other shapes of the data have rows only where they ran. */
export function judgeTargets(results: Results): TargetRow[] {
  return TARGETS.flatMap(({ work, target, suite: name, shape = 'plain', check }): TargetRow | [] => {
    const suite = results.suites.find((found) => found.name === name && found.shape === shape);
    if (!suite && shape !== 'plain') return [];
    const checks = suite ? check(suite, results) : [];
    const measured = checks.filter(({ figure }) => !Number.isNaN(figure));
    const found = measured.map(({ text }) => text).join('\n');
    if (!suite || measured.length === 0) return { work, target, found, status: 'absent' };
    if (!suite.isFullSize || !suite.isWhole || measured.length < checks.length)
      return { work, target, found, status: 'measured' };
    return { work, target, found, status: checks.every(({ holds }) => holds) ? 'holds' : 'missed' };
  });
}

function tagged(
  suite: string,
  tag: TargetTag,
  work: string,
  target: string,
  check: (result: CaseResult) => Check[],
): Target {
  return { suite, work, target, check: ({ cases }) => cases.filter((result) => result.target === tag).flatMap(check) };
}

function faster(ratio: number, times: number, label?: string): Check {
  return { figure: ratio, text: `${label ? `${label}: ` : ''}${formatGain(ratio)}`, holds: ratio * times <= 1 };
}

/** It names the forms of Spark that ran, since without native BLAS the target is an easier one. */
function besideSpark(result: CaseResult, times: number): Check {
  return faster(ratioTo(result, SPARK), times, SPARK.filter((engine) => timingOf(result, engine)).join(' and '));
}

function worst(cases: readonly CaseResult[], ratio: (result: CaseResult) => number, most: number): Check {
  const figure = largest(cases.map(ratio));
  const name = cases.find((result) => ratio(result) === figure)?.name;
  return { figure, text: `worst: ${formatRatio(figure)}, ${name}`, holds: figure <= most };
}

function toGoal(fit: CaseResult, peer: string, times: number): Check {
  const rank = fit.name.slice(fit.name.lastIndexOf('rank'));
  if (timingOf(fit, 'Millrace')?.missesGoal) return { figure: Infinity, text: `${rank}: not reached`, holds: false };
  return faster(ratioTo(fit, [peer]), times, rank);
}

function sameRmse(fit: CaseResult): Check {
  const [ours, ...theirs] = ['Millrace', ...SPARK].map((engine) => timingOf(fit, engine)?.accuracy?.value);
  const figure = (ours ?? Number.NaN) - (theirs.find((value) => value !== undefined) ?? Number.NaN);
  return { figure, text: `RMSE differs by ${Math.abs(figure).toFixed(4)}`, holds: Math.abs(figure) <= SAME_RMSE };
}

function peakWithin(result: CaseResult, bytes: number): Check {
  const figure = peakOf(result);
  return { figure, text: formatBytes(figure), holds: figure <= bytes };
}

function meanRatio(cases: readonly CaseResult[], peer: string): number {
  return geometricMean(cases.map((result) => ratioTo(result, [peer])));
}

function largest(values: readonly number[]): number {
  return values.length > 0 ? Math.max(...values) : Number.NaN;
}

function secondsOf(result: CaseResult | undefined, engine = 'Millrace'): number {
  return agreedTimingOf(result, engine)?.seconds ?? Number.NaN;
}

function peakOf(result: CaseResult | undefined): number {
  return agreedTimingOf(result, 'Millrace')?.peakBytes ?? Number.NaN;
}
