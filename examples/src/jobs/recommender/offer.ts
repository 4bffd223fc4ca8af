import { count } from '@millrace/core';
import type { Study } from '../../job.js';

/** Below this, a movie's score rests on too few ratings to be worth showing. */
export const LEAST_RATINGS = 10;

/** The ids of the movies that lists are drawn from: those with enough ratings and, if there are titles, a title. */
export async function moviesToOffer({ data }: Study): Promise<number[]> {
  const rated = data.ratings.groupBy('movieId').agg(count().as('ratings')).filter(`ratings >= ${LEAST_RATINGS}`);
  const offered = data.movies ? rated.join(data.movies, 'movieId', 'semi') : rated;
  return (await offered.collect()).map(({ movieId }) => movieId);
}
