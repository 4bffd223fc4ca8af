// The tables of every MovieLens edition, in the columns of the newer ones.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { type CsvOptions, col, concatWs, type DataFrame, lit, type Row, type Session, when } from '@millrace/core';

/** The jobs' sessions give longs, such as counts, as numbers. */
export type Frame<R extends object = Row> = DataFrame<R, number>;

export type Ratings = Frame<{ userId: number; movieId: number; rating: number; timestamp: number | null }>;
/** `genres` is a list such as `Action|Sci-Fi`. */
export type Movies = Frame<{ movieId: number; title: string; genres: string | null }>;
export type Tags = Frame<{ userId: number; movieId: number; tag: string | null; timestamp: number | null }>;
/** `imdbId` is text, with its leading zeros. */
export type Links = Frame<{ movieId: number; imdbId: string | null; tmdbId: number | null }>;

/** The genres of ml-100k, in the order of the flags in u.item. */
const GENRE_FLAGS = `unknown Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy Film-Noir
  Horror Musical Mystery Romance Sci-Fi Thriller War Western`.split(/\s+/);

export async function readRatings(session: Session, file: string): Promise<Ratings> {
  const types = { userId: 'int', movieId: 'int', rating: 'double' };
  return (await readTimed(session, file, types, { sep: /u\.data(\.gz)?$/i.test(file) ? '\t' : '::' })) as Ratings;
}

export async function readTags(session: Session, file: string): Promise<Tags> {
  const types = { userId: 'int', movieId: 'int', tag: 'string' };
  // Nothing is quoted in tags.dat, so a tag that holds the separator spoils its row.
  return (await readTimed(session, file, types, { sep: '::', mode: 'dropMalformed' })) as Tags;
}

export async function readMovies(session: Session, file: string): Promise<Movies> {
  const types = { movieId: 'int', title: 'string', genres: 'string' };
  if (isCsv(file)) return (await session.read.csv(file, { types })).select('movieId', 'title', 'genres') as Movies;

  // ml-100k and ml-1m are in Latin-1, and ml-10m in UTF-8.
  const encoding = /\.gz$/i.test(file) || isUtf8(readFileSync(file)) ? undefined : 'latin1';
  if (/\.dat(\.gz)?$/i.test(file)) return (await readBare(session, file, types, { sep: '::', encoding })) as Movies;

  const flags = Object.fromEntries(GENRE_FLAGS.map((genre) => [genre, 'int']));
  const columns = { movieId: 'int', title: 'string', released: 'string', video: 'string', url: 'string', ...flags };
  const items = await readBare(session, file, columns, { sep: '|', encoding });
  const genres = concatWs('|', ...GENRE_FLAGS.map((genre) => when(col(genre).eq(1), genre)));
  return items.select('movieId', 'title', genres.as('genres')) as Movies;
}

export async function readLinks(session: Session, file: string): Promise<Links> {
  const links = await session.read.csv(file, { types: { movieId: 'int', imdbId: 'string' } });
  return links.select('movieId', 'imdbId', col('tmdbId').cast('int').as('tmdbId')) as Links;
}

type Types = Record<string, string>;

const isCsv = (file: string) => /\.csv(\.gz)?$/i.test(file);

/** The older editions' files have no header and no quoting. */
function readBare(session: Session, file: string, schema: Types, options: CsvOptions): Promise<DataFrame> {
  return session.read.csv(file, { ...options, schema, header: false, quote: false });
}

/** The columns of `types` and then a time in seconds, which no job needs, so that a CSV file may leave it out. */
async function readTimed(session: Session, file: string, types: Types, bare: CsvOptions): Promise<DataFrame> {
  if (!isCsv(file)) return readBare(session, file, { ...types, timestamp: 'long' }, bare);
  const rows = await session.read.csv(file, { types });
  const timestamp = rows.columns.some((name) => name.toLowerCase() === 'timestamp') ? col('timestamp') : lit(null);
  return rows.select(...Object.keys(types).map((name) => col(name).as(name)), timestamp.cast('long').as('timestamp'));
}
