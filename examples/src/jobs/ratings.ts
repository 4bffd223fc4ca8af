// What several studies ask of the ratings.
import { count, desc } from '@millrace/core';
import type { Frame, Study } from '../job.js';

/** The one-row frame of the user or movie with most ratings. */
export function mostActive(ratings: Frame, column: 'userId' | 'movieId'): Frame {
  return ratings.groupBy(column).count().orderBy(desc('count'), column).limit(1).select(column).cache();
}

/** Draws the histogram of the stars, and gives its rows: `rating` and `ratings`. */
export async function chartStars({ report }: Study, ratings: Frame): Promise<Frame> {
  const byRating = ratings.groupBy('rating').agg(count().as('ratings')).orderBy('rating').cache();
  await report.bar(byRating, {
    title: 'Ratings by their stars',
    category: { column: 'rating', label: 'Stars' },
    value: { column: 'ratings', label: 'Ratings' },
    vertical: true,
  });
  return byRating;
}
