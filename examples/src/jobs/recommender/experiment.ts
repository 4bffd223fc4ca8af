import { ALS } from '@millrace/ml';
import type { Frame } from '../../job.js';

export const COLUMNS = { userCol: 'userId', itemCol: 'movieId' };

/** With the settings that the study chose, so that its scores can be set beside ours. */
export const als = new ALS({ ...COLUMNS, rank: 5, maxIter: 15, regParam: 0.1, coldStartStrategy: 'drop' });

export interface Split {
  readonly train: Frame;
  readonly test: Frame;
}

/** A figure as published for the small ratings, and for the full ones. */
export function smallAndFull(small: number, full = small) {
  return { 'movies-dataset-small': small, 'movies-dataset': full };
}
