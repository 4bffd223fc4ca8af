import { count, type DataFrame, desc } from '@millrace/core';
import type { Frame, Study } from '../../job.js';

/** Below this, a movie's score rests on too few ratings to be worth showing. */
export const LEAST_RATINGS = 10;

/** The ids of the movies that lists are drawn from: those with enough ratings and, if there are titles, a title. */
export async function moviesToOffer({ data }: Study): Promise<number[]> {
  const rated = data.ratings.groupBy('movieId').agg(count().as('ratings')).filter(`ratings >= ${LEAST_RATINGS}`);
  const offered = data.movies ? rated.join(data.movies, 'movieId', 'semi') : rated;
  return (await offered.collect()).map(({ movieId }) => movieId);
}

/** A row for each entry of a model's lists, with its `score`. */
export function entriesOf(lists: DataFrame): Frame {
  const [owner] = lists.columns;
  return lists.selectExpr(owner, 'inline(recommendations)').withColumnRenamed('rating', 'score') as Frame;
}

/** The one-row frame of the user or movie with most ratings. */
export function mostActive(ratings: Frame, column: 'userId' | 'movieId'): Frame {
  return ratings.groupBy(column).count().orderBy(desc('count'), column).limit(1).select(column).cache();
}
