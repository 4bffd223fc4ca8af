import { difference } from './checksum.js';
import { EngineProcess } from './engine-process.js';
import type { Answer } from './protocol.js';
import type { Case, Entrant } from './suite.js';

export interface Timing extends Answer {
  readonly engine: string;
  readonly version: string;
  /** The median of `runs`. */
  readonly seconds: number;
  readonly runs: readonly number[];
  readonly peakBytes: number;
}

export interface Failure {
  readonly engine: string;
  readonly error: string;
}

export interface CaseResult {
  readonly name: string;
  readonly baseline?: string;
  readonly engines: readonly (Timing | Failure)[];
  /** Failures and disagreements. The run fails unless there are none. */
  readonly problems: readonly string[];
}

export const isTiming = (outcome: Timing | Failure): outcome is Timing => !('error' in outcome);

/**
 * Each case starts its engines afresh, so that the peak of memory is its own. They take turns, so that a machine that
 * slows down slows them all.
 */
export async function measure({ name, baseline, entrants }: Case, runs: number): Promise<CaseResult> {
  const turns = entrants.map((entrant) => takeTurns(entrant, runs));
  const engines = new Array<Timing | Failure>(entrants.length);
  for (let running = turns.length; running > 0; ) {
    for (const [index, turn] of turns.entries()) {
      if (engines[index]) continue;
      const step = await turn.next();
      if (!step.done) continue;
      engines[index] = step.value;
      running--;
    }
  }
  return { name, baseline, engines, problems: findProblems(engines) };
}

/** Yields whenever it is another engine's turn. */
async function* takeTurns({ engine, command, input }: Entrant, count: number): AsyncGenerator<void, Timing | Failure> {
  const child = new EngineProcess(command);
  try {
    const { version } = await child.request('open', input);
    await child.request('run'); // The warm-up.
    yield;
    const runs: number[] = [];
    while (runs.length < count) {
      runs.push((await child.request('run')).seconds);
      yield;
    }
    return { engine, version, seconds: median(runs), runs, ...(await child.request('finish')) };
  } catch (error) {
    return { engine, error: (error as Error).message };
  } finally {
    await child.close();
  }
}

function findProblems(engines: readonly (Timing | Failure)[]): string[] {
  const problems = engines.flatMap((outcome) =>
    isTiming(outcome) ? [] : `${outcome.engine} failed. ${outcome.error}`,
  );
  const [first, ...others] = engines
    .filter(isTiming)
    .flatMap(({ engine, checksum }) => (checksum ? { engine, checksum } : []));
  for (const other of others) {
    const found = difference(first.checksum, other.checksum);
    if (found) problems.push(`${first.engine} and ${other.engine} disagree: ${found}.`);
  }
  return problems;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
