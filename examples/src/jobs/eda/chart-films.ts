import { arrayDistinct, avg, count, desc, explode, expr, max, min, sum } from '@millrace/core';
import type { Frame, Study } from '../../job.js';
import { countWords, withWords } from '../words.js';
import { namesIn } from './films.js';
import type { Merged } from './join.js';
import { ifMetadataIsWhole } from './published.js';

const RATINGS = { column: 'ratings', label: 'Ratings' } as const;
const MEAN = { column: 'mean', label: 'Mean rating', format: (mean: number) => mean.toFixed(2) } as const;
const GENRE = { column: 'genre', label: 'Genre' } as const;
const FILM = { column: 'title', label: 'Film' } as const;
const FILMS = { column: 'films', label: 'Films' } as const;

const topTen = (frame: Frame, by: string, name: string) => frame.orderBy(desc(by), name).limit(10);

export async function chartFilms(study: Study, { ratings, films }: Merged): Promise<void> {
  const { report } = study;
  study.step('Genres, years and titles');
  if (!films) return study.skip('Charting films', 'movies');

  const byFilm = ratings
    .groupBy('movieId')
    .agg(count().as('ratings'), avg('rating').as('mean'))
    .join(films, 'movieId')
    .cache();
  const byGenre = byFilm
    .select(explode('genres').as('genre'), 'ratings', 'mean')
    .groupBy('genre')
    .agg(sum('ratings').as('ratings'), expr('sum(mean * ratings) / sum(ratings)').as('mean'));
  await report.bar(topTen(byGenre, 'ratings', 'genre'), {
    title: 'The most rated genres',
    category: GENRE,
    value: RATINGS,
  });
  await report.bar(topTen(byGenre, 'mean', 'genre'), { title: 'The best rated genres', category: GENRE, value: MEAN });

  await report.line(byFilm.filter('year IS NOT NULL').groupBy('year').agg(sum('ratings').as('ratings')), {
    title: 'Ratings by year of release',
    x: { column: 'year', label: 'Year of release' },
    y: RATINGS,
    zero: true,
  });

  await report.table(byFilm.orderBy(desc('mean'), desc('ratings'), 'movieId').limit(10), {
    title: 'The best rated films',
    caption: 'A few ratings are enough to lead this list. The next one asks for 50.',
    columns: [FILM, MEAN, RATINGS],
  });
  await report.bar(topTen(byFilm.filter('ratings >= 50'), 'mean', 'movieId'), {
    title: 'The best rated films with at least 50 ratings',
    category: FILM,
    value: MEAN,
  });
  await report.wordCloud(countWords(withWords(films, 'title')), {
    title: 'Words in titles',
    word: 'word',
    weight: 'uses',
  });
}

export async function chartMoney(study: Study, films: Frame | undefined): Promise<void> {
  study.step('Franchises');
  if (!films) return study.skip('Revenue by franchise', 'metadata');

  const franchises = films.na
    .drop({ subset: ['franchise', 'revenue'] })
    .groupBy('franchise')
    .agg(
      count().as('films'),
      avg('revenue').as('mean'),
      sum('revenue').as('sum'),
      min('revenue').as('min'),
      max('revenue').as('max'),
    );
  const dollars = ['mean', 'sum', 'min', 'max'].map((column) => ({ column, format: 'compact' }) as const);
  await study.report.bar(topTen(franchises, 'sum', 'franchise'), {
    title: 'The franchises that earned most in all',
    category: { column: 'franchise', label: 'Franchise' },
    value: { column: 'sum', label: 'Revenue in US dollars', format: 'compact' },
  });
  const leaders = topTen(franchises, 'mean', 'franchise');
  await study.report.table(leaders, {
    title: 'The franchises that earned most for each film, in US dollars',
    columns: ['franchise', 'films', ...dollars],
  });

  const leader = await leaders.first();
  if (!leader) return;
  const published = await ifMetadataIsWhole(study, 2_787_965_087);
  study.record({
    name: 'highest mean revenue of a franchise',
    kind: 'statistic',
    measured: Number(leader.mean),
    published,
  });
}

export async function chartPeopleAndKeywords(study: Study): Promise<void> {
  study.step('Keywords and cast');
  const charts = [
    { table: 'keywords', column: 'keywords', title: 'The commonest keywords', label: 'Keyword' },
    { table: 'credits', column: 'cast', title: 'The actors with most films', label: 'Actor' },
  ] as const;
  for (const { table, column, title, label } of charts) {
    const films = study.data[table]?.dropDuplicates('id');
    if (!films) {
      study.skip(`The chart of ${column}`, table);
      continue;
    }
    const names = films
      .select(explode(arrayDistinct(namesIn(column))).as('name'))
      .groupBy('name')
      .agg(count().as('films'));
    await study.report.bar(topTen(names, 'films', 'name'), {
      title,
      category: { column: 'name', label },
      value: FILMS,
    });
  }
}
