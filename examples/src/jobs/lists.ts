// From a model's recommendations to frames that a report can show.
import type { DataFrame } from '@millrace/core';
import type { DataSet } from '../data/data-set.js';
import type { Frame, Study } from '../job.js';

/** A row for each entry of a model's lists, with its `score`. */
export function entriesOf(lists: DataFrame): Frame {
  const [owner] = lists.columns;
  return lists.selectExpr(owner, 'inline(recommendations)').withColumnRenamed('rating', 'score') as Frame;
}

/** One list, as `recommend` or `similarItems` gives it, with the columns `movieId` and `score`. */
export function listAsFrame({ session }: Study, list: readonly { item: unknown; score: number }[]): Frame {
  const rows = list.map(({ item, score }) => [item, score]);
  return session.createDataFrame(rows, { movieId: 'int', score: 'double' });
}

/** Adds `title` and `genres` to a frame with a `movieId`, if the data has them. */
export function withTitles(frame: Frame, { movies }: Pick<DataSet, 'movies'>): Frame {
  return movies ? frame.join(movies, 'movieId', 'left') : frame;
}
