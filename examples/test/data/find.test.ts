import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createSession } from '@millrace/core';
import { afterAll, expect, test } from 'vitest';
import { openDataSet } from '../../dist/data/data-set.js';
import { chooseFolder, FILE_NAMES, findDataFolders } from '../../dist/data/find.js';
import { generateAllFiles, generateMovieLens, generateSample } from '../../dist/generate/index.js';

const DATA = process.env.MILLRACE_TEST_DATA;
const scratch = mkdtempSync(join(tmpdir(), 'millrace-find-'));
const session = createSession({ onWarning() {} });
afterAll(() => rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const root = mkdtempSync(join(scratch, 'data-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

const open = (root) => openDataSet(session, findDataFolders(root)[0], Object.keys(FILE_NAMES));
const latin1 = (text) => Buffer.from(text, 'latin1');
const RATINGS = 'userId,movieId,rating,timestamp\n1,7,4.0,881250949\n';
const MOVIES = 'movieId,title,genres\n7,"""Café"", Le (1995)",Action|Sci-Fi\n';
const MOVIES_DAT = '7::"Café", Le (1995)::Action|Sci-Fi\n';
const FLAGS = '0|1|0|0|0|0|0|0|0|0|0|0|0|0|0|1|0|0|0';

test.each([
  ['ml-100k', { 'u.data': '1\t7\t4\t881250949\n', 'u.item': latin1(`7|"Café", Le (1995)|01-Jan-1995||x|${FLAGS}\n`) }],
  ['ml-1m', { 'ratings.dat': '1::7::4::881250949\n', 'movies.dat': latin1(MOVIES_DAT) }],
  ['ml-10m', { 'ml-10M100K/ratings.dat': '1::7::4::881250949\n', 'ml-10M100K/movies.dat': MOVIES_DAT }],
  ['ml-20m, unpacked twice over', { 'ml-20m/ml-20m/ratings.csv': RATINGS, 'ml-20m/ml-20m/movies.csv': MOVIES }],
  ['gzipped files with capitals', { 'Ratings.CSV.gz': gzipSync(RATINGS), 'movies.csv.gz': gzipSync(MOVIES) }],
  [
    'columns in another order',
    { 'ratings.csv': 'timestamp,MovieID,UserID,rating\n881250949,7,1,4\n', 'movies.csv': MOVIES },
  ],
  [
    'The Movies Dataset',
    {
      'ratings_small.csv': RATINGS,
      'links_small.csv': 'movieId,imdbId,tmdbId\n7,0114709,862\n8,0114710,\n',
      'movies_metadata.csv': `genres,id,release_date,title\n${`"[{'id': 1, 'name': 'Action'}, {'id': 2, 'name': 'Sci-Fi'}]",862,1995-10-30,"""Café"", Le"\n`.repeat(2)}[],7,,Other\n`,
    },
  ],
])('the layout of %s gives the same rows as any other', async (_, files) => {
  const data = await open(folderOf(files));
  expect(await data.ratings.collect()).toEqual([{ userId: 1, movieId: 7, rating: 4, timestamp: 881250949 }]);
  expect(await data.movies.collect()).toEqual([{ movieId: 7, title: '"Café", Le (1995)', genres: 'Action|Sci-Fi' }]);
  // A few rows under an edition's names are not that edition.
  expect([data.edition, data.generated, data.tags]).toEqual([undefined, false, undefined]);
});

test.each(['2,8,,5', '2,8,NaN,5', '2,8,-Infinity,5', '2,,3,5'])('the row %s is refused at once', async (row) => {
  await expect(open(folderOf({ 'ratings.csv': `${RATINGS}${row}\n` }))).rejects.toThrow(
    /ratings.csv lacks an id or a rating in 1 of its rows. The first has userId 2/,
  );
});

test('tags.dat is read as tags.csv is', async () => {
  const data = await open(folderOf({ 'ratings.csv': RATINGS, 'tags.dat': '1::7::"so" good::5\n' }));
  expect(await data.tags.collect()).toEqual([{ userId: 1, movieId: 7, tag: '"so" good', timestamp: 5 }]);
});

test("a job takes its study's edition, or else the data with most of its tables", () => {
  const folders = findDataFolders(
    folderOf({
      'a/ratings.csv': RATINGS,
      'b/ratings.csv': RATINGS,
      'b/tags.csv': '',
      'kaggle/ratings_small.csv': RATINGS,
      'ml-25m/ratings.csv': RATINGS,
      'renamed/ratings.csv': RATINGS,
      'renamed/README.txt': 'This dataset (ml-20m) describes',
    }),
  );
  const chosen = (...prefers) => basename(chooseFolder(folders, { prefers, reads: ['tags'] }).path);
  expect(chosen('ml-20m', 'ml-25m')).toBe('renamed');
  expect(chosen('ml-1m', 'ml-25m')).toBe('ml-25m');
  expect(chosen('movies-dataset', 'movies-dataset-small')).toBe('kaggle');
  expect(chosen('ml-1m')).toBe('b');
});

test('generated data is known as such, even with the numbers of an edition', async () => {
  const folder = join(scratch, 'ml-latest-small');
  generateMovieLens(folder, { rows: 100_836 }, { users: 610, movies: 9742 });
  expect(await open(folder)).toMatchObject({ generated: true, edition: undefined });
});

test('the generator leaves a folder of other files alone', () => {
  const root = folderOf({ 'ratings.csv': RATINGS });
  expect(() => generateAllFiles(root, { rows: 1000 })).toThrow(/holds files that were not generated/);
});

test('the sample has every file, with the quirks of the real ones', async () => {
  generateSample(join(scratch, 'sample'));
  const data = await open(join(scratch, 'sample'));
  expect(Object.keys(FILE_NAMES).filter((table) => !data[table])).toEqual([]);
  const { metadata, links, keywords, credits } = data;
  expect(await metadata.rejects().count()).toBe(6);
  expect(await metadata.select('id').distinct().count()).toBeLessThan(await metadata.count());
  const names = (column) =>
    `exists(from_python(${column}, 'array<struct<name:string,character:string>>'), x -> concat_ws('', x.name, x.character) like "%'%")`;
  for (const [frame, quirk] of [
    [metadata, 'revenue > 2147483647'],
    [metadata, 'budget = 0'],
    [metadata, 'contains(overview, char(10))'],
    [metadata, "belongs_to_collection like '%None%'"],
    [links, 'tmdbId is null'],
    [links, "tmdbId != movieId and imdbId like '0%'"],
    [keywords, names('keywords')],
    [credits, names('`cast`')],
  ]) {
    expect(await frame.filter(quirk).count(), quirk).toBeGreaterThan(0);
  }
});

test.skipIf(!DATA)('the public data sets are known by their rows', async () => {
  expect((await open(join(DATA, 'ml-latest-small'))).edition).toBe('ml-latest-small');
  const { edition, movies, links } = await open(join(DATA, 'kaggle-movies'));
  expect(edition).toBe('movies-dataset-small');
  expect(await links.filter('tmdbId is null').count()).toBe(219);
  expect(await movies.first()).toEqual({ movieId: 1, title: 'Toy Story (1995)', genres: 'Animation|Comedy|Family' });
});
