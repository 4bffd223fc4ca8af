import { FULL_RATINGS } from '../data/ratings.js';
import { queryCase } from '../engines/query.js';
import type { Case, Suite } from '../harness/suite.js';
import { als } from './als.js';
import { ratingsQueries } from './ratings.js';

/** For each 25 million ratings, which take about twice this once loaded. */
const LIMIT_MB = 256;

/** Millrace under a small `memoryLimit`, set against itself with the default one. */
export const memory: Suite = {
  name: 'memory',
  fullRows: FULL_RATINGS,
  cases(settings) {
    const memoryLimit = `${Math.ceil(settings.rows / FULL_RATINGS) * LIMIT_MB}MB`;
    const queries = Object.values(ratingsQueries(settings)).map((query) => queryCase(query, settings.workers));
    const fits = als.cases(settings).filter(({ name }) => name === 'fit of 10 iterations, rank 10');
    return [...queries, ...fits].map(({ entrants: [ours], ...rest }): Case => {
      const limited = { ...ours, engine: `under ${memoryLimit}`, input: { ...(ours.input as object), memoryLimit } };
      return { ...rest, entrants: [limited, ours] };
    });
  },
};
