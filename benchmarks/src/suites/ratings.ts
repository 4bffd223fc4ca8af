import { FULL_RATINGS, ratingsTables } from '../data/ratings.js';
import { type Query, queryCase } from '../engines/query.js';
import type { Settings, Suite } from '../harness/suite.js';

const POLARS_GENRES = "movies.select('movieId', genre=col('genres').str.split('|')).explode('genre', keep_nulls=False)";

export const ratings: Suite = {
  name: 'ratings',
  hasShapes: true,
  fullRows: FULL_RATINGS,
  cases: (settings) =>
    Object.entries(ratingsQueries(settings)).map(([key, query]) => ({
      ...queryCase(query, settings),
      target: key === 'load' ? key : undefined,
    })),
};

export function ratingsQueries(settings: Settings) {
  const { ratings, movies, parquet } = ratingsTables(settings);
  const meanByMovie = 'select movieId, avg(rating) as mean from ratings group by movieId';
  const polarsMean = (frame: string, keys: string) => `${frame}.group_by(${keys}).agg(mean=col('rating').mean())`;
  const polarsMeanByMovie = polarsMean('ratings', "'movieId'");
  return {
    load: {
      name: 'CSV: load and cache',
      files: [ratings],
      sql: 'select * from ratings',
      polars: 'ratings',
      makesTable: true,
    },
    topMovies: {
      name: 'CSV: mean by movie, top 10',
      files: [ratings],
      sql: `${meanByMovie} order by mean desc, movieId nulls last limit 10`,
      polars: `${polarsMeanByMovie}.sort('mean', 'movieId', descending=[True, False], nulls_last=True).head(10)`,
      sortedBy: ['movieId'],
    },
    histogram: {
      name: 'rating histogram',
      cached: [ratings],
      sql: 'select rating, count(*) as n from ratings group by rating order by rating nulls last',
      polars: "ratings.group_by('rating').agg(n=pl.len()).sort('rating', nulls_last=True)",
      sortedBy: ['rating'],
    },
    meanByMovie: { name: 'mean by movie', cached: [ratings], sql: meanByMovie, polars: polarsMeanByMovie },
    countByUser: {
      name: 'count by user',
      cached: [ratings],
      sql: 'select userId, count(*) as n from ratings group by userId',
      polars: "ratings.group_by('userId').agg(n=pl.len())",
    },
    meanByTitle: {
      name: 'join, mean by title',
      cached: [ratings, movies],
      sql: 'select title, avg(rating) as mean from ratings join movies using (movieId) group by title',
      polars: polarsMean("ratings.join(movies, on='movieId')", "'title'"),
    },
    meanByGenre: {
      name: 'join, explode, mean by genre',
      cached: [ratings, movies],
      sql: meanByGenre("explode(split(genres, '[|]'))"),
      duckdb: meanByGenre("unnest(string_split(genres, '|'))"),
      polars: polarsMean(`ratings.join(${POLARS_GENRES}, on='movieId')`, "'genre'"),
    },
    byUserAndMovie: {
      name: 'group by user and movie',
      cached: [ratings],
      sql: 'select userId, movieId, avg(rating) as mean from ratings group by userId, movieId',
      polars: polarsMean('ratings', "'userId', 'movieId'"),
    },
    topPerUser: {
      name: 'top 10 per user by window',
      cached: [ratings],
      sql: `select userId, movieId, rating from (
              select userId, movieId, rating,
                row_number() over (partition by userId order by rating desc, movieId nulls last) as n
              from ratings
            ) ranked where n <= 10`,
      duckdb: `select userId, unnest(min_by({movieId: movieId, rating: rating}, (-rating, movieId), 10), recursive := true)
               from ratings group by userId`,
      polars: `ratings.group_by('userId')
               .agg(col('movieId', 'rating').top_k_by(['rating', 'movieId'], 10, reverse=[False, True]))
               .explode('movieId', 'rating')`,
    },
    sort: {
      name: 'sort by timestamp',
      cached: [ratings],
      sql: 'select * from ratings order by timestamp nulls last',
      polars: "ratings.sort('timestamp', nulls_last=True)",
      sortedBy: ['timestamp'],
    },
    parquet: { name: 'Parquet: mean by movie', files: [parquet], sql: meanByMovie, polars: polarsMeanByMovie },
  } satisfies Record<string, Query>;
}

function meanByGenre(genre: string): string {
  return `select genre, avg(rating) as mean
          from ratings join (select movieId, ${genre} as genre from movies) genres using (movieId)
          group by genre`;
}
