import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { listFiles } from '../../../dist/io/files/list-files.js';
import { scratchFolder } from '../scratch-folder.js';

const { folder } = scratchFolder();

async function list(root, paths, warnings = []) {
  const { files } = await listFiles(paths, ['csv'], { warn: (message) => warnings.push(message) });
  return files.map((file) => relative(root, file.path));
}

test('a folder gives its files by name, without hidden files and markers', async () => {
  const root = folder({ 'b.csv': '', 'a.csv.gz': '', _SUCCESS: '', '.a.crc': '', '_tmp/c.csv': '', '_k=1/d.csv': '' });
  expect(await list(root, root)).toEqual(['_k=1/d.csv', 'a.csv.gz', 'b.csv']);
});

test('files of another kind are passed over with a warning, unless there are no others', async () => {
  const mixed = folder({ 'a.csv': '', 'README.txt': '' });
  const warnings = [];
  expect(await list(mixed, mixed, warnings)).toEqual(['a.csv']);
  expect(warnings).toEqual([expect.stringContaining('README.txt')]);
  const bare = folder({ 'part-0': '', 'part-1': '' });
  expect(await list(bare, bare)).toEqual(['part-0', 'part-1']);
});

test('globs, lists and file URLs', async () => {
  const root = folder({ 'x/a.csv': '', 'x/b.txt': '', 'y/z/c.csv': '', 'd [1].csv': '' });
  expect(await list(root, join(root, '*/*.csv'))).toEqual(['x/a.csv']);
  expect(await list(root, join(root, '**'))).toEqual(['d [1].csv', 'x/a.csv', 'x/b.txt', 'y/z/c.csv']);
  expect(await list(root, join(root, '{y,x}'))).toEqual(['x/a.csv', 'x/b.txt', 'y/z/c.csv']);
  expect(await list(root, [join(root, 'y'), join(root, 'd [1].csv'), pathToFileURL(join(root, 'x/b.txt'))])).toEqual([
    'y/z/c.csv',
    'd [1].csv',
    'x/b.txt',
  ]);
});

test('a link back to a parent folder is not followed', async () => {
  const root = folder({ 'x/a.csv': '' });
  symlinkSync(root, join(root, 'x/loop'));
  expect(await list(root, root)).toEqual(['x/a.csv']);
});

test('a source with no files says why', async () => {
  const root = folder({ 'ratings.csv': '', 'empty/_SUCCESS': '' });
  const failure = (path) => list(root, path).catch((error) => `${error.code} ${error.message}`);
  expect(await failure(join(root, 'rating.csv'))).toMatch(/PATH_NOT_FOUND.*rating\.csv does not exist.*ratings\.csv/);
  expect(await failure(join(root, '*.json'))).toMatch(/PATH_NOT_FOUND No file matches/);
  expect(await failure(join(root, 'empty'))).toMatch(/PATH_NOT_FOUND.*is empty/);
  expect(await failure('s3://bucket/key')).toMatch(/only local files/);
  expect(await failure([])).toMatch(/INVALID_PARAMETER_VALUE/);
  expect(await failure(undefined)).toMatch(/INVALID_PARAMETER_VALUE/);
});
