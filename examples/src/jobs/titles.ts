import type { DataSet } from '../data/data-set.js';
import type { Frame } from '../job.js';

/** Adds `title` and `genres` to a frame with a `movieId`, if the data has them. */
export function withTitles(frame: Frame, { movies }: Pick<DataSet, 'movies'>): Frame {
  return movies ? frame.join(movies, 'movieId', 'left') : frame;
}
