import type { Shape } from '../data/shapes.js';
import type { Table } from '../data/table.js';
import type { CaseHeading } from '../results/results.js';

export interface Suite {
  readonly name: string;
  /** The size at which figures are published. A suite that reads no data has none. */
  readonly fullRows?: number;
  /** The size without `--rows` or `--full`, if that is not a tenth of the full one. */
  readonly defaultRows?: number;
  /** Whether its data comes in every `Shape`. */
  readonly hasShapes?: boolean;
  /** It runs only when it is named. */
  readonly isExtra?: boolean;
  cases(settings: Settings): readonly Case[];
}

export interface Settings {
  readonly rows: number;
  readonly shape: Shape;
  readonly workers: number;
  readonly runs: number;
  /** Where generated data is kept between runs. */
  readonly dataFolder: string;
  /** The program that runs the Python peers. */
  readonly python: string;
  readonly withSparkSearch: boolean;
}

/** One piece of work: a line of the table. */
export interface Case extends CaseHeading {
  /** The first entrant is Millrace, whose time is divided by each other's. All must give the same answer. */
  readonly entrants: readonly Entrant[];
  /** An earlier case of the suite, whose answer from Millrace it must repeat. */
  readonly sameAnswerAs?: string;
  /** The data that it reads. */
  readonly tables?: readonly Table[];
  /** The columns of the result whose order is checked. */
  readonly sortedBy?: readonly string[];
}

/** A process that speaks the protocol of `protocol.ts`, and what it is opened with. */
export interface Entrant {
  readonly engine: string;
  readonly command: readonly string[];
  readonly input: object;
  /** Says what the process holds in memory. The next case uses the same process if it says the same. */
  readonly keeps?: string;
  /** It is opened first, and the case cannot run without it. */
  readonly setsGoal?: boolean;
  /** It runs only where this engine does not. */
  readonly standsInFor?: string;
  /** Seconds that it needs, whatever `--timeout` says. */
  readonly leastTimeout?: number;
}
