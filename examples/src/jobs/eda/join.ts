import { col, count, desc } from '@millrace/core';
import type { Frame, Study } from '../../job.js';
import { filmsOfMovieLens } from './films.js';

export interface Merged {
  /** The films by MovieLens's `movieId`, if the data describes them. */
  readonly films?: Frame;
  /** The ratings of those films, or all if there are none. */
  readonly ratings: Frame;
  /** Each film's `title`, with TMDB's id taken for its `movieId`, as the study did. */
  readonly wrongFilms?: Frame;
}

export async function joinRatings(study: Study, cleaned: Frame | undefined): Promise<Merged> {
  const { ratings, links, movies } = study.data;
  study.step('Mistake: joining on the wrong id');
  if (!cleaned || !links) {
    study.skip('Joining both ways', 'metadata', 'links');
    const films = movies && filmsOfMovieLens(movies);
    return { films, ratings: films ? ratings.join(films, 'movieId', 'semi') : ratings };
  }

  const films = links.select('movieId', 'tmdbId').join(cleaned, 'tmdbId').cache();
  const wrongFilms = cleaned.select(col('tmdbId').as('movieId'), 'title');
  const matched = ratings.join(films, 'movieId', 'semi');
  const mismatched = ratings.join(wrongFilms, 'movieId');

  study.report.text(
    "The study joined MovieLens's movieId to the metadata's id, which is TMDB's: the numbers overlap, but name " +
      'different films. The right join goes through links.csv, and the charts below use it.',
  );
  const bothTitles = ratings
    .groupBy('movieId')
    .agg(count().as('ratings'))
    .join(films.select('movieId', 'title'), 'movieId')
    .join(wrongFilms.withColumnRenamed('title', 'wrongTitle'), 'movieId');
  await study.report.table(bothTitles.orderBy(desc('ratings'), 'movieId').limit(5), {
    title: 'The most rated ids that both joins find',
    columns: [
      'movieId',
      { column: 'title', label: 'Through links' },
      { column: 'wrongTitle', label: "The study's join" },
    ],
  });
  study.record(
    { name: 'ratings joined through links', kind: 'statistic', measured: await matched.count() },
    { name: "ratings joined the study's way", kind: 'statistic', measured: await mismatched.count() },
  );
  return { films, ratings: matched, wrongFilms };
}
