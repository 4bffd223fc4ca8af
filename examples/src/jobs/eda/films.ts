import { col, expr, fromPython, nullifzero, split, year } from '@millrace/core';
import type { Frame, Study } from '../../job.js';
import { yearInTitle } from '../release-year.js';

/** The names in a Python literal such as `[{'id': 16, 'name': 'Animation'}]`, which is not JSON. */
export function namesIn(column: string) {
  return fromPython(column, 'array<struct<id:int,name:string>>').getField('name');
}

/** A row for each film, by TMDB's id. */
export async function cleanFilms(study: Study): Promise<Frame | undefined> {
  const { data, report } = study;
  study.step('Clean the metadata');
  if (!data.metadata) {
    study.skip('Cleaning', 'metadata');
    return undefined;
  }

  const films = data.metadata
    .select(
      col('id').cast('int').as('tmdbId'),
      'title',
      namesIn('genres').as('genres'),
      fromPython('belongs_to_collection', 'struct<name:string>').getField('name').as('franchise'),
      col('release_date').cast('date').as('released'),
      col('vote_count').cast('int').as('votes'),
      nullifzero(col('budget').cast('long')).as('budget'),
      nullifzero(col('revenue').cast('long')).as('revenue'),
    )
    .na.drop({ subset: ['tmdbId', 'title', 'released'] })
    .dropDuplicates('tmdbId')
    .withColumns({ year: year('released'), return: expr('revenue / budget') })
    .cache();

  report.text(
    'Films with no title or date are dropped, and so are repeats. A budget or revenue of 0 means unknown. ' +
      'Genres and franchises are parsed from Python literals, and the return is revenue over budget.',
  );
  study.record(
    { name: 'films', kind: 'statistic', measured: await films.count() },
    {
      name: 'films with a known return',
      kind: 'statistic',
      measured: await films.na.drop({ subset: 'return' }).count(),
    },
  );
  await report.table(films, { columns: ['title', 'year', 'genres', 'budget', 'revenue', 'return'], maxRows: 5 });
  return films;
}

/** What a MovieLens edition knows of its films, under the same names. */
export function filmsOfMovieLens(movies: Frame): Frame {
  return movies.select('movieId', 'title', split('genres', '\\|').as('genres'), yearInTitle.as('year'));
}
