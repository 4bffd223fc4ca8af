import { join } from 'node:path';
import type { Settings } from '../harness/suite.js';
import { generatedTable } from './generated-table.js';
import type { Table } from './table.js';

const USERS = 4200;
const MOVIES = 500;
const LEAST_RATINGS = 8;
const MEAN_EXTRA_RATINGS = 5.6;

/** About 55,000 ratings of 500 movies, a few of them popular: the size at which the item-item study sampled. */
export function itemSampleTable({ dataFolder }: Settings): Table {
  return generatedTable(join(dataFolder, 'item-sample'), {
    name: 'ratings',
    columns: { userId: 'int', movieId: 'int', rating: 'double' },
    bytes: 700_000,
    seed: 1,
    write(writer, random) {
      const qualities = Array.from({ length: MOVIES }, () => 0.5 * random.normal());
      for (let user = 1; user <= USERS; user++) {
        const count = LEAST_RATINGS + Math.floor(-MEAN_EXTRA_RATINGS * Math.log(1 - random.next()));
        const movies = new Set<number>();
        while (movies.size < count) movies.add(Math.floor(MOVIES * random.next() ** 2));
        const mean = 3.5 + 0.4 * random.normal();
        for (const movie of movies) {
          const halves = Math.min(10, Math.max(1, Math.round(2 * (mean + qualities[movie] + 0.8 * random.normal()))));
          writer
            .integer(user)
            .integer(movie + 1)
            .decimal(5 * halves, 1)
            .endRow();
        }
      }
    },
  });
}
