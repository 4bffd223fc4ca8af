import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createSession } from '@millrace/core';
import { expect, test } from 'vitest';
import { cellsOf, lines, workspace } from './support.js';

const { millrace, folder } = workspace({
  'people.csv': 'name;height.m\nAda;1,5\nBo;\nCy;2,5\nAda;2,0\n',
  'u.data': '1\t10\t4\n2\t10\t5\n',
  'western.csv': Buffer.from('name,n\nAmélie,1\nLéon,2\n', 'latin1'),
  'excel.txt': Buffer.from('\ufeffsep=;\r\nимя;n\r\nАда;1\r\n', 'utf16le'),
  'log.json.gz': gzipSync('{"name":"Léon"}\n'),
  'ids.csv': lines(Array.from({ length: 9000 }, (_, row) => Array.from({ length: 8 }, (_, at) => 8 * row + at))),
  'mixed/a.csv': 'name,n\nLéon,1\n',
  'mixed/b.csv': 'name|n\nAda|2\n',
});

test('it gives the format, and the type, missing values and statistics of each column', async () => {
  const { status, stdout, stderr } = await millrace('describe', 'people.csv');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^people\.csv: CSV, ASCII, separated by semicolons, with a header\n4 rows, 2 columns\n/);
  expect(cellsOf(stdout).slice(0, 5)).toEqual([
    ['column', 'type', 'missing', '~distinct', 'min', '~median', 'max', 'mean', 'stddev'],
    ['name', 'string', '0', '3', 'Ada', '', 'Cy', '', ''],
    ['height.m', 'double', '1', '3', '1.5', '2.0', '2.5', '2', '0.5'],
    ['name', 'height.m'],
    ['Ada', '1.5'],
  ]);
});

test('it says that a file has no header', async () => {
  expect((await millrace('describe', 'u.data')).stdout).toMatch(
    /^u\.data: CSV, ASCII, separated by tabs, no header\n2 rows/,
  );
});

test.each([
  ['western.csv', 'CSV, windows-1252, separated by commas, with a header'],
  ['excel.txt', 'CSV, UTF-16LE, separated by semicolons, with a header, rows from line 3'],
  ['log.json.gz', 'JSON, gzipped, UTF-8'],
  ['mixed/*.csv', '2 CSV files, UTF-8, separated by commas, with a header; or ASCII, separated by bars, with a header'],
])('it says how %s was read', async (path, how) => {
  expect((await millrace('describe', path)).stdout.split('\n')[0]).toBe(`${path}: ${how}`);
});

test('it knows a folder of Parquet, and counts what is missing from a nested column', async () => {
  const session = createSession();
  await session.createDataFrame([{ tags: ['a'] }, { tags: null }]).write.parquet(join(folder, 'parts'));
  await session.stop();
  const { stdout } = await millrace('describe', 'parts');
  expect(stdout).toMatch(/^parts: Parquet\n2 rows, 1 column\n/);
  expect(cellsOf(stdout)[1].slice(0, 3)).toEqual(['tags', 'array<string>', '1']);
});

test('a missing file is a failure, with the nearest name', async () => {
  const stderr = expect.stringMatching(/^millrace: error: peple\.csv does not exist.*people\.csv.*\n$/);
  expect(await millrace('describe', 'peple.csv')).toEqual({ status: 1, stdout: '', stderr });
});

test('an estimate of distinct values is never above the number of values', async () => {
  const columns = cellsOf((await millrace('describe', 'ids.csv')).stdout).slice(1, 9);
  expect(Math.max(...columns.map((cells) => Number(cells[3])))).toBe(9000);
});

test('a dash for the standard input is wrong usage', async () => {
  expect(await millrace('describe', '-')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('save it to a file'),
  });
});
