import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cellsOf, HAS_TERMINAL, workspace } from './support.js';

const { millrace, start, onTerminal, folder } = workspace({
  'my-ratings.csv.gz': gzipSync('movieId,rating\n1,4\n1,5\n2,3\n'),
  'movies.txt': '{"movieId":1,"title":"Up, \\"Up\\""}\n{"movieId":2,"title":null}\n',
  'other/movies.csv': 'movieId\n3\n',
  'ragged.csv': `a,b\n${'1,2\n'.repeat(5)}3\n`,
});
const MEANS = 'select title, avg(rating) mean from my_ratings join movies using (movieId) group by all order by 2 desc';

test.each([
  ['csv', 'title,mean\n"Up, ""Up""",4.5\n,3.0\n'],
  ['json', '[\n{"title":"Up, \\"Up\\"","mean":4.5},\n{"title":null,"mean":3.0}\n]\n'],
  ['jsonl', '{"title":"Up, \\"Up\\"","mean":4.5}\n{"title":null,"mean":3.0}\n'],
])('files are views named after them, and rows are printed as %s', async (format, stdout) => {
  const result = await millrace('sql', MEANS, 'my-ratings.csv.gz', 'movies.txt', '--format', format);
  expect(result).toEqual({ status: 0, stdout, stderr: '' });
});

test('a table in a pipe has every row and whole cells', async () => {
  const { stdout } = await millrace('sql', "select id, repeat('x', 70) x from range(50) order by id;");
  expect(cellsOf(stdout)).toEqual([['id', 'x'], ...Array.from({ length: 50 }, (_, id) => [`${id}`, 'x'.repeat(70)])]);
});

test('CSV keeps long numbers, repeated names and nested values, and has a header without rows', async () => {
  const query = 'select 9007199254740993 a, array(1, 2) a; select 1 b where false';
  expect((await millrace('sql', query, '--format', 'csv')).stdout).toBe('a,a_2\n9007199254740993,"[1,2]"\nb\n');
});

test('statements in a pipe run in turn, up to the first that fails', async () => {
  const { child, ended } = start(['sql', 'm=other/*.csv', '--format', 'json']);
  child.stdin.end("select ';' s -- ;\n from m; select 1 where false;\nselect moviId from m; select 2");
  const { status, stdout, stderr } = await ended;
  expect({ status, stdout }).toEqual({ status: 1, stdout: '[\n{"s":";"}\n]\n[]\n' });
  expect(stderr).toMatch(/^millrace: error: .*Did you mean `movieId`.*\^\n$/s);
});

test('an error names the flag that helps, and has a stack only with --verbose', async () => {
  const query = ['sql', 'select count(*) n from ragged', 'ragged.csv', '--format', 'csv'];
  const plain = await millrace(...query);
  expect(plain).toMatchObject({ status: 1, stdout: '' });
  expect(plain.stderr).toMatch(/ragged\.csv, line 7.*--mode dropMalformed/s);
  expect(plain.stderr).not.toMatch(/^ +at /m);
  expect((await millrace(...query, '--verbose')).stderr).toMatch(/^ +at /m);
  const lenient = await millrace(...query, '--mode', 'dropMalformed');
  expect(lenient).toEqual({ status: 0, stdout: 'n\n5\n', stderr: expect.stringMatching(/^millrace: warning: /) });
});

test('two files may not share a name', async () => {
  const result = await millrace('sql', 'select 1', 'movies.txt', 'other/movies.csv');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('other=other/movies.csv') });
});

test('it ends in silence when the pipe closes', async () => {
  const { child, ended, waitFor } = start(['sql', 'select * from range(100000000)', '--format', 'csv']);
  await waitFor(/^id\n0\n1\n/);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

describe.skipIf(!HAS_TERMINAL)('the prompt', () => {
  test('takes several lines, outlives errors and Ctrl-C, and recalls whole statements in a later run', async () => {
    const first = onTerminal(['sql', 'other/movies.csv', '--format', 'jsonl']);
    await first.waitFor(/millrace> /);
    first.type('select nothing;\r');
    await first.waitFor(/error:.*millrace> /s);
    first.type('select sum(hash(id)) from range(20000000000);\r');
    await first.waitFor(/░/);
    first.type('\x03');
    await first.waitFor(/Cancelled\..*millrace> /s);
    first.type('select movieId * 2 n -- twice\r');
    await first.waitFor(/\.\.\.> /);
    first.type('from movies;\r');
    await first.waitFor(/\{"n":6\}.*millrace> /s);
    first.type('\x04');
    expect(await first.ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/\n$/) });
    expect(readFileSync(join(folder, 'millrace/sql-history'), 'utf8')).toMatch(
      /\nselect movieId \* 2 n from movies;\n$/,
    );

    const second = onTerminal(['sql', 'other/movies.csv', '--format', 'jsonl']);
    await second.waitFor(/millrace> /);
    second.type('\x1b[A\r');
    await second.waitFor(/\{"n":6\}.*millrace> /s);
    second.type('.quit\r');
    expect((await second.ended).status).toBe(0);
  });
});
