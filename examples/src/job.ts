import type { Session } from '@millrace/core';
import type { DataSet } from './data-set.js';

export interface Figure {
  readonly name: string;
  /** A `statistic` is of the data, and a `score` of a model. */
  readonly kind: 'statistic' | 'score' | 'parameter' | 'time';
  readonly measured: number;
  readonly note?: string;
}

export interface Job {
  readonly name: string;
  /** Prints what it finds, and gives the figures for `results.json`. */
  run(session: Session, data: DataSet): Promise<Figure[]>;
}
