import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { wrongUsage } from '../command-line.js';
import { isGenerated } from '../generate/label.js';
import { EDITION_NAMES, type Edition } from './editions.js';

/** Each table's published file names. Where a folder has several, the first is read. */
export const FILE_NAMES = {
  ratings: ['ratings.csv', 'ratings_small.csv', 'ratings.dat', 'u.data'],
  smallRatings: ['ratings_small.csv'],
  movies: ['movies.csv', 'movies.dat', 'u.item'],
  tags: ['tags.csv', 'tags.dat'],
  links: ['links.csv', 'links_small.csv'],
  metadata: ['movies_metadata.csv'],
  keywords: ['keywords.csv'],
  credits: ['credits.csv'],
} as const;

export type Table = keyof typeof FILE_NAMES;
export type Files = { readonly ratings: string } & { readonly [table in Table]?: string };

/** A folder that holds ratings. */
export interface DataFolder {
  readonly path: string;
  readonly files: Files;
  readonly generated: boolean;
  /** The edition that its names suggest. That decides which folder a job takes; only the rows prove an edition. */
  readonly looksLike?: Edition;
}

/** Unpacking an archive into a folder of its own name puts the files two levels down. */
const DEPTH = 2;
const MOST_FOLDERS_LISTED = 10;

/** Every data set in `root` and its folders. */
export function findDataFolders(root: string): DataFolder[] {
  if (!isFolder(root)) throw wrongUsage(`--data must name a folder, and ${root} is not a folder.`);
  const folders = foldersIn(root, DEPTH);
  const found = folders.flatMap((folder) => describeFolder(folder) ?? []);
  if (found.length > 0) return found;
  const listed = folders.slice(0, MOST_FOLDERS_LISTED);
  if (folders.length > listed.length) listed.push(`and ${folders.length - listed.length} more folders`);
  throw wrongUsage(
    `Found no ratings. Looked for ${FILE_NAMES.ratings.join(', ')} in:\n${listed.map((line) => `  ${line}\n`).join('')}` +
      'Pass an unpacked MovieLens edition or The Movies Dataset, or leave out --data to run on a generated sample.',
  );
}

/** The first edition of `preferred` that is there; or else the real data with most of the tables in `reads`. */
export function chooseFolder(
  folders: readonly DataFolder[],
  { prefers, reads }: { readonly prefers: readonly Edition[]; readonly reads: readonly Table[] },
): DataFolder {
  const preferred = prefers.flatMap((edition) => folders.filter(({ looksLike }) => looksLike === edition));
  const tables = ({ files }: DataFolder) => reads.filter((table) => files[table]).length;
  return preferred[0] ?? folders.toSorted((a, b) => +a.generated - +b.generated || tables(b) - tables(a))[0];
}

function describeFolder(path: string): DataFolder | undefined {
  const present = new Map(namesIn(path).map((name) => [name.toLowerCase(), join(path, name)]));
  const find = (...names: string[]) =>
    names.flatMap((name) => present.get(name) ?? present.get(`${name}.gz`) ?? []).find((file) => !isFolder(file));
  const ratings = find(...FILE_NAMES.ratings);
  if (!ratings) return undefined;
  const others = Object.entries(FILE_NAMES).map(([table, names]) => [table, find(...names)]);
  const files: Files = { ...Object.fromEntries(others), ratings };
  if (isGenerated(path)) return { path, files, generated: true };
  return { path, files, generated: false, looksLike: guessEdition(path, files, find('readme.txt')) };
}

function guessEdition(path: string, files: Files, readme: string | undefined): Edition | undefined {
  if (files.ratings === files.smallRatings) return 'movies-dataset-small';
  if (files.metadata || files.smallRatings) return 'movies-dataset';
  const named = readme && /This dataset \((ml-[\w-]+)\)/.exec(readFileSync(readme, 'utf8'))?.[1];
  return EDITION_NAMES.find((edition) => edition === (named ?? basename(path)));
}

function foldersIn(folder: string, depth: number): string[] {
  if (depth === 0) return [folder];
  const inner = namesIn(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .map((name) => join(folder, name))
    .filter(isFolder);
  return [folder, ...inner.flatMap((path) => foldersIn(path, depth - 1))];
}

/** A folder that may not be read, such as lost+found, holds no data set. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
