import { count, countDistinct, countIf, expr, MillraceError, type Session } from '@millrace/core';
import { EDITIONS, type Edition, editionWith } from './editions.js';
import type { DataFolder, Files, Table } from './find.js';
import {
  type Frame,
  type Links,
  type Movies,
  type Ratings,
  readLinks,
  readMovies,
  readRatings,
  readTags,
  type Tags,
} from './read-movielens.js';

/** A data set in one shape, whatever its edition. A table is missing if its file is, or the job did not ask for it. */
export interface DataSet {
  readonly title: string;
  readonly generated: boolean;
  /** Set if the ratings are those of a published edition, whole. */
  readonly edition?: Edition;
  readonly files: Files;
  /** Cached. */
  readonly ratings: Ratings;
  /** The Movies Dataset's `ratings_small.csv`. It is also `ratings` in a folder that has no others. */
  readonly smallRatings?: Ratings;
  /** Cached. The Movies Dataset has no such file, so there it is made from `metadata` and `links`. */
  readonly movies?: Movies;
  readonly tags?: Tags;
  readonly links?: Links;
  /** These three have the columns of their files. `metadata` leaves out broken records, which `rejects()` lists. */
  readonly metadata?: Frame;
  readonly keywords?: Frame;
  readonly credits?: Frame;
}

export async function openDataSet(
  session: Session<number>,
  folder: DataFolder,
  reads: readonly Table[],
): Promise<DataSet> {
  const { files, generated } = folder;
  const read = async <T>(table: Table, reader: (session: Session<number>, file: string) => Promise<T>) => {
    const file = files[table];
    return file && reads.includes(table) ? reader(session, file) : undefined;
  };
  const ratings = (await readRatings(session, files.ratings)).cache();
  const size = await checkRatings(ratings, files.ratings);
  const edition = generated ? undefined : editionWith(size);
  const movies = reads.includes('movies') ? await findMovies(session, files) : undefined;
  return {
    title: generated ? 'Generated data' : edition ? EDITIONS[edition].title : 'Ratings of no known edition',
    generated,
    edition,
    files,
    ratings,
    smallRatings: await read('smallRatings', readRatings),
    movies: movies?.cache(),
    tags: await read('tags', readTags),
    links: await read('links', readLinks),
    metadata: await read('metadata', readMetadata),
    keywords: await read('keywords', (_, file) => session.read.csv(file)),
    credits: await read('credits', (_, file) => session.read.csv(file)),
  };
}

/** A hole in the ratings would otherwise show only minutes later, as the fault of some model. */
async function checkRatings(ratings: Ratings, file: string): Promise<{ ratings: number; users: number }> {
  const isWhole = "coalesce(userId is not null and movieId is not null and abs(rating) < double('inf'), false)";
  const [size] = await ratings
    .agg(count().as('ratings'), countDistinct('userId').as('users'), countIf(expr(isWhole)).as('whole'))
    .collect();
  if (size.ratings === 0) throw new MillraceError('EMPTY_INPUT', `${file} holds no ratings.`);
  if (size.whole === size.ratings) return size;
  const [{ userId, movieId, rating }] = await ratings.filter(`not ${isWhole}`).take(1);
  throw new MillraceError(
    'INVALID_RATING',
    `${file} lacks an id or a rating in ${size.ratings - size.whole} of its rows. The first has userId ${userId}, ` +
      `movieId ${movieId} and rating ${rating}. Complete those rows, or remove them.`,
  );
}

function readMetadata(session: Session<number>, file: string): Promise<Frame> {
  return session.read.csv(file, { mode: 'dropMalformed' });
}

async function findMovies(session: Session<number>, files: Files): Promise<Movies | undefined> {
  if (files.movies) return readMovies(session, files.movies);
  if (!files.metadata || !files.links) return undefined;
  const described = (await readMetadata(session, files.metadata))
    .selectExpr(
      'id as tmdbId',
      "concat(title, coalesce(concat(' (', year(release_date), ')'), '')) as title",
      "array_join(transform(from_python(genres, 'array<struct<name:string>>'), genre -> genre.name), '|') as genres",
    )
    .dropDuplicates('tmdbId');
  const links = await readLinks(session, files.links);
  return links.join(described, 'tmdbId').select('movieId', 'title', 'genres') as Movies;
}
