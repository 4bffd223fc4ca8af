import { FULL_RATINGS, ratingsTables } from '../data/ratings.js';
import { ensureTable } from '../data/table.js';
import type { AlsInput } from '../engines/als-input.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Suite } from '../harness/suite.js';

const MILLRACE = nodeCommand(new URL('../engines/millrace-als.js', import.meta.url));
const SCALAR = nodeCommand(new URL('../engines/scalar-als.js', import.meta.url));

const RANKS = [10, 50, 100];
const VARIANTS = { explicit: {}, implicit: { implicitPrefs: true }, nonnegative: { nonnegative: true } };

export const als: Suite = {
  name: 'als',
  fullRows: FULL_RATINGS,
  cases(settings) {
    const { ratings } = ratingsTables(settings);
    const caseOf = (
      name: string,
      work: AlsInput['work'],
      options: AlsInput['options'],
      workers = settings.workers,
    ) => ({
      name,
      entrants: [{ engine: 'Millrace', command: MILLRACE, input: { path: ratings.path, work, options, workers } }],
      prepare: () => ensureTable(ratings),
    });

    const againstScalar = [10, 50].map((rank): Case => {
      const alone = caseOf(`iteration on one thread, rank ${rank}`, 'iteration', { rank }, 1);
      const [ours] = alone.entrants;
      return { ...alone, entrants: [ours, { ...ours, engine: 'scalar', command: SCALAR }] };
    });
    const iterations = Object.entries(VARIANTS).flatMap(([variant, options]) =>
      RANKS.map((rank) => ({
        ...caseOf(`iteration, ${variant}, rank ${rank}`, 'iteration', { ...options, rank }),
        baseline: variant === 'explicit' ? `iteration on one thread, rank ${rank}` : undefined,
      })),
    );
    return [
      caseOf('build the blocks', 'blocks', { rank: 10 }),
      ...againstScalar,
      ...iterations,
      ...[10, 50].map((rank) => caseOf(`fit of 10 iterations, rank ${rank}`, 'fit', { rank })),
      caseOf('top 10 for 20,000 users, rank 50', 'lists', { rank: 50 }),
      caseOf("one user's top 10, rank 50", 'recommend', { rank: 50 }),
    ];
  },
};
