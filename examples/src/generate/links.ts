import { writeCsv } from './csv-writer.js';
import type { Movie } from './movies.js';
import type { Random } from './random.js';

const WITHOUT_TMDB_ID = 0.005;
const FIRST_IMDB_ID = 100_000;

export interface LinkedMovie extends Movie {
  /** Seven digits, with leading zeros. */
  readonly imdbId: string;
  readonly tmdbId: number | undefined;
}

/** TMDB's ids overlap the range of MovieLens's, so that a join of one to the other finds rows, and wrong ones. */
export function drawLinks(movies: readonly Movie[], random: Random): LinkedMovie[] {
  const shuffled = random.permutation(movies.length);
  return movies.map((movie, index) => ({
    ...movie,
    imdbId: String(FIRST_IMDB_ID + 7 * movie.id).padStart(7, '0'),
    tmdbId: random.next() < WITHOUT_TMDB_ID ? undefined : 2 * shuffled[index] + 1 + random.below(2),
  }));
}

export function writeLinks(path: string, movies: readonly LinkedMovie[]): void {
  writeCsv(path, ['movieId', 'imdbId', 'tmdbId'], (writer) => {
    for (const { id, imdbId, tmdbId } of movies) {
      writer
        .integer(id)
        .text(imdbId)
        .text(`${tmdbId ?? ''}`)
        .endRow();
    }
  });
}
