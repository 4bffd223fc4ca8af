import { FULL_RATINGS } from '../data/ratings.js';
import { queryCase } from '../engines/query.js';
import type { Case, Entrant, Suite } from '../harness/suite.js';
import { alsCase } from './als.js';
import { ratingsQueries } from './ratings.js';

/** For each 25 million ratings, which take about twice this once loaded. */
const LIMIT_MB = 256;

/** Millrace's entrant of a case, in a process of its own under a small `memoryLimit`. */
export function underLimit({ entrants: [ours] }: Case, rows: number): Entrant & { input: { memoryLimit: string } } {
  const memoryLimit = `${Math.ceil(rows / FULL_RATINGS) * LIMIT_MB}MB`;
  return { ...ours, input: { ...ours.input, memoryLimit }, keeps: undefined };
}

/** Millrace under a small `memoryLimit`, set against itself with the default one. */
export const memory: Suite = {
  name: 'memory',
  isExtra: true,
  fullRows: FULL_RATINGS,
  cases(settings) {
    const queries = Object.values(ratingsQueries(settings)).map((query) => queryCase(query, settings));
    const fit = alsCase('fit of 10 iterations, rank 10', 'fit', { rank: 10 }, settings);
    return [...queries, fit].map((entry): Case => {
      const limited = underLimit(entry, settings.rows);
      const free = { ...entry.entrants[0], keeps: undefined };
      return { ...entry, entrants: [{ ...limited, engine: `under ${limited.input.memoryLimit}` }, free] };
    });
  },
};
