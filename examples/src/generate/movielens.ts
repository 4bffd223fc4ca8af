import { join } from 'node:path';
import { checkInteger } from '@millrace/core/extend';
import { drawMovieIds, writeMovies } from './movies.js';
import { Random } from './random.js';
import { writeRatings } from './ratings.js';

/** The size of MovieLens 25M, from which others are scaled. */
const FULL = { rows: 25_000_000, users: 162_541, movies: 62_423 };
/** Catalogues grow more slowly than ratings. This power gives 9,700 movies at 100,000, as in ml-latest-small. */
const CATALOGUE_GROWTH = 0.337;

/** Writes a generated `movies.csv` and `ratings.csv`, shaped like MovieLens. The same seed gives the same bytes. */
export function generateMovieLens(folder: string, { rows, seed = 1 }: { rows: number; seed?: number }): void {
  checkInteger('rows', rows, 1);
  const scale = rows / FULL.rows;
  const users = Math.max(1, Math.round(FULL.users * scale));
  const random = new Random(seed);
  const movieIds = drawMovieIds(Math.round(FULL.movies * scale ** CATALOGUE_GROWTH), random);
  writeMovies(join(folder, 'movies.csv'), movieIds, random);
  writeRatings(join(folder, 'ratings.csv'), rows, users, movieIds, random);
}
