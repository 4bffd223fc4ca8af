import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { wrongUsage } from './command-line.js';
import { generateMovieLens } from './generate/index.js';

export interface DataSet {
  readonly ratings: string;
  readonly movies?: string;
  readonly generated: boolean;
}

const RATINGS_NAMES = ['ratings.csv', 'ratings_small.csv'];
const MOVIES_NAME = 'movies.csv';
const SAMPLE_ROWS = 100_000;

/** Looks in `root`, then in each folder of it, and prefers ratings that have titles beside them. */
export function findDataSet(root: string): DataSet {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw wrongUsage(
      `--data must name a folder that holds ${RATINGS_NAMES.join(' or ')}, and ${root} is not a folder.`,
    );
  }
  const inner = readdirSync(root, { withFileTypes: true }).filter((entry) => !entry.isFile());
  const folders = [root, ...inner.map(({ name }) => join(root, name)).sort()];
  const found = folders.flatMap((folder) => {
    const find = (...names: string[]) => names.map((name) => join(folder, name)).find((path) => existsSync(path));
    const ratings = find(...RATINGS_NAMES);
    return ratings ? { ratings, movies: find(MOVIES_NAME), generated: false } : [];
  });
  if (found.length > 0) return found.find(({ movies }) => movies) ?? found[0];
  throw wrongUsage(
    `Found no ratings. Looked for ${RATINGS_NAMES.join(' and ')} in:\n${folders.map((folder) => `  ${folder}\n`).join('')}` +
      'Pass an unpacked MovieLens data set, or leave out --data to run on a generated sample.',
  );
}

export function generateSample(folder: string): DataSet {
  generateMovieLens(folder, { rows: SAMPLE_ROWS });
  return { ...findDataSet(folder), generated: true };
}
