import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { MillraceError } from '@millrace/core';
import { writeCredits, writeKeywords } from './credits.js';
import { isGenerated } from './label.js';
import { drawLinks, writeLinks } from './links.js';
import { writeMetadata } from './metadata.js';
import { type GenerateOptions, generateMovieLens, populationFor } from './movielens.js';
import { Random } from './random.js';
import { writeRatings } from './ratings.js';
import { writeTags } from './tags.js';

/** The size of ratings_small.csv, or half the ratings if that is fewer. */
const SMALL_ROWS = 100_000;

/** Writes every file of MovieLens and of The Movies Dataset that the jobs read. It replaces only generated files. */
export function generateAllFiles(
  folder: string,
  options: GenerateOptions,
  population = populationFor(options.rows),
): void {
  if (existsSync(folder) && readdirSync(folder).length > 0 && !isGenerated(folder)) {
    throw new MillraceError(
      'PATH_ALREADY_EXISTS',
      `${folder} holds files that were not generated. Name an empty or new folder.`,
    );
  }
  const file = (name: string) => join(folder, name);
  const random = new Random((options.seed ?? 1) + 1);
  const movies = drawLinks(generateMovieLens(folder, options, population), random);
  writeLinks(file('links.csv'), movies);
  writeTags(file('tags.csv'), movies, population.users, random);

  const onTmdb = movies.filter(({ tmdbId }) => tmdbId !== undefined);
  writeMetadata(file('movies_metadata.csv'), onTmdb, random);
  writeKeywords(file('keywords.csv'), onTmdb, random);
  writeCredits(file('credits.csv'), onTmdb, random);

  const rows = Math.min(SMALL_ROWS, Math.ceil(options.rows / 2));
  const users = Math.ceil((population.users * rows) / options.rows);
  const fewer = movies.slice(0, populationFor(rows).movies);
  writeRatings(
    file('ratings_small.csv'),
    rows,
    users,
    Int32Array.from(fewer, ({ id }) => id),
    random,
  );
  writeLinks(file('links_small.csv'), fewer);
}

/** The data that `npm start` runs on by default: small, and dense enough for every step to have something to show. */
export function generateSample(folder: string): void {
  generateAllFiles(folder, { rows: 12_000 }, { users: 150, movies: 800 });
}
