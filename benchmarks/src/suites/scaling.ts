import { FULL_RATINGS } from '../data/ratings.js';
import { queryCase } from '../engines/query.js';
import type { Suite } from '../harness/suite.js';
import { ratingsQueries } from './ratings.js';

/** The same work on ever more workers, each set against one worker. */
export const scaling: Suite = {
  name: 'scaling',
  fullRows: FULL_RATINGS,
  cases(settings) {
    const { load, meanByMovie } = ratingsQueries(settings);
    return [load, meanByMovie].flatMap((query) => {
      const baseline = `${query.name}, 1 worker`;
      return workerCounts(settings.workers).map((workers) => ({
        ...queryCase(query, workers),
        ...(workers === 1 ? { name: baseline } : { name: `${query.name}, ${workers} workers`, baseline }),
      }));
    });
  },
};

/** 1, 2, 4 and so on, ending with `most`. */
export function workerCounts(most: number): number[] {
  const counts = [];
  for (let count = 1; count < most; count *= 2) counts.push(count);
  return [...counts, most];
}
