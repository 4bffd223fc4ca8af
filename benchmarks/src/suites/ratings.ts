import { FULL_RATINGS, ratingsTables } from '../data/ratings.js';
import { type Query, queryCase } from '../engines/query.js';
import type { Settings, Suite } from '../harness/suite.js';

export const ratings: Suite = {
  name: 'ratings',
  fullRows: FULL_RATINGS,
  cases: (settings) => Object.values(ratingsQueries(settings)).map((query) => queryCase(query, settings.workers)),
};

export function ratingsQueries(settings: Settings) {
  const { ratings, movies, parquet } = ratingsTables(settings);
  const meanByMovie = 'select movieId, avg(rating) as mean from ratings group by movieId';
  return {
    load: { name: 'CSV: load and cache', files: [ratings], sql: 'select * from ratings', makesTable: true },
    topMovies: {
      name: 'CSV: mean by movie, top 10',
      files: [ratings],
      sql: `${meanByMovie} order by mean desc, movieId limit 10`,
      sortedBy: ['movieId'],
    },
    histogram: {
      name: 'rating histogram',
      cached: [ratings],
      sql: 'select rating, count(*) as n from ratings group by rating order by rating',
      sortedBy: ['rating'],
    },
    meanByMovie: { name: 'mean by movie', cached: [ratings], sql: meanByMovie },
    countByUser: {
      name: 'count by user',
      cached: [ratings],
      sql: 'select userId, count(*) as n from ratings group by userId',
    },
    meanByTitle: {
      name: 'join, mean by title',
      cached: [ratings, movies],
      sql: 'select title, avg(rating) as mean from ratings join movies using (movieId) group by title',
    },
    meanByGenre: {
      name: 'join, explode, mean by genre',
      cached: [ratings, movies],
      sql: meanByGenre("explode(split(genres, '[|]'))"),
      dialects: { DuckDB: meanByGenre("unnest(string_split(genres, '|'))") },
    },
    byUserAndMovie: {
      name: 'group by user and movie',
      cached: [ratings],
      sql: 'select userId, movieId, avg(rating) as mean from ratings group by userId, movieId',
    },
    topPerUser: {
      name: 'top 10 per user by window',
      cached: [ratings],
      sql: `select userId, movieId, rating from (
              select userId, movieId, rating, row_number() over (partition by userId order by rating desc, movieId) as n
              from ratings
            ) ranked where n <= 10`,
      dialects: {
        DuckDB: `select userId, unnest(min_by({movieId: movieId, rating: rating}, (-rating, movieId), 10), recursive := true)
                 from ratings group by userId`,
      },
    },
    sort: {
      name: 'sort by timestamp',
      cached: [ratings],
      sql: 'select * from ratings order by timestamp',
      sortedBy: ['timestamp'],
    },
    parquet: { name: 'Parquet: mean by movie', files: [parquet], sql: meanByMovie },
  } satisfies Record<string, Query>;
}

function meanByGenre(genre: string): string {
  return `select genre, avg(rating) as mean
          from ratings join (select movieId, ${genre} as genre from movies) genres using (movieId)
          group by genre`;
}
