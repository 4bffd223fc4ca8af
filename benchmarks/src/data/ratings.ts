import { join } from 'node:path';
import { generateMovieLens } from '@millrace/examples/generate';
import { scan } from '../engines/duckdb-connection.js';
import { copyQuery } from './copy-query.js';
import { inShape, type Shape } from './shapes.js';
import type { Table } from './table.js';

export const FULL_RATINGS = 25_000_000;

interface RatingsSettings {
  readonly rows: number;
  readonly dataFolder: string;
  readonly shape?: Shape;
}

export function ratingsTables(settings: RatingsSettings): Record<'ratings' | 'movies' | 'parquet', Table> {
  const { rows, dataFolder, shape = 'plain' } = settings;
  const folder = join(dataFolder, `ratings-${rows}`);
  const table = (name: string, columns: Table['columns'], bytes: number) => {
    const generate = () => generateMovieLens(folder, { rows });
    const plain: Table = { name, format: 'csv', path: join(folder, `${name}.csv`), columns, bytes, generate };
    return inShape(plain, shape, ['userId', 'movieId']);
  };
  const ratings = table('ratings', { userId: 'int', movieId: 'int', rating: 'double', timestamp: 'int' }, 28 * rows);
  const movies = table('movies', { movieId: 'int', title: 'string', genres: 'string' }, 4e6);
  const path = ratings.path.replace(/csv$/, 'parquet');
  const generate = () => copyQuery(`from ${scan(ratings)}`, path, 'parquet');
  return {
    ratings,
    movies,
    parquet: { ...ratings, format: 'parquet', path, bytes: ratings.bytes / 3, source: ratings, generate },
  };
}
