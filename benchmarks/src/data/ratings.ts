import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { generateMovieLens } from '@millrace/examples/generate';
import { connect, quote, scan } from '../engines/duckdb-connection.js';
import type { Settings } from '../harness/suite.js';
import { ensureTable, type Table } from './table.js';

export const FULL_RATINGS = 25_000_000;

export function ratingsTables({
  rows,
  dataFolder,
}: Pick<Settings, 'rows' | 'dataFolder'>): Record<'ratings' | 'movies' | 'parquet', Table> {
  const folder = join(dataFolder, `ratings-${rows}`);
  const generate = () => generateMovieLens(folder, { rows });
  const ratings: Table = {
    name: 'ratings',
    format: 'csv',
    path: join(folder, 'ratings.csv'),
    columns: { userId: 'int', movieId: 'int', rating: 'double', timestamp: 'int' },
    generate,
  };
  const movies: Table = {
    name: 'movies',
    format: 'csv',
    path: join(folder, 'movies.csv'),
    columns: { movieId: 'int', title: 'string', genres: 'string' },
    generate,
  };
  const path = join(folder, 'ratings.parquet');
  return {
    ratings,
    movies,
    parquet: { ...ratings, format: 'parquet', path, generate: () => toParquet(ratings, path) },
  };
}

/** A peer writes the file, with its default settings, so that its layout cannot favour Millrace. */
async function toParquet(source: Table, path: string): Promise<void> {
  await ensureTable(source);
  const partial = `${path}.${process.pid}.partial`;
  const { connection, instance } = await connect();
  await connection.run(`copy (from ${scan(source)}) to ${quote(partial)} (format parquet)`);
  connection.closeSync();
  instance.closeSync();
  renameSync(partial, path);
}
