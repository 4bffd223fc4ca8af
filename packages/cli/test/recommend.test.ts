import { join } from 'node:path';
import { createSession } from '@millrace/core';
import { Baseline } from '@millrace/ml';
import { beforeAll, expect, test } from 'vitest';
import { cellsOf, workspace } from './support.js';

const { millrace, folder } = workspace({
  'movies.csv': 'year,title,item,genres\n1999,"Two, The",2,Drama\n2001,One,1,Comedy\n1999,"Two, The",2,Drama\n',
  'movies.dat': '1::One::Comedy\n2::Two::Drama\n3::Three::War\n',
});

beforeAll(async () => {
  const session = createSession();
  for (const [name, user, other] of [
    ['numbers', 7, 8],
    ['text', '007', '7'],
  ]) {
    const rows = [
      { user, item: 1, rating: 5 },
      { user: other, item: 2, rating: 4.5 },
      { user: other, item: 3, rating: 2 },
    ];
    await (await new Baseline({ method: 'itemMean' }).fit(session.createDataFrame(rows))).save(join(folder, name));
  }
  await session.stop();
});

test('it lists unseen items once each, best first, with the titles that the file has', async () => {
  const { status, stdout, stderr } = await millrace('recommend', 'numbers', '--user', '7', '--items', 'movies.csv');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(cellsOf(stdout)).toEqual([
    ['item', 'score', 'title', 'genres'],
    ['2', '4.5', 'Two, The', 'Drama'],
    ['3', '2.0', 'NULL', 'NULL'],
  ]);
});

test('a text id stays as it was typed, and a file of items needs no header', async () => {
  const { stdout } = await millrace(...'recommend text --user 007 -k 1 --items movies.dat --format json'.split(' '));
  expect(JSON.parse(stdout)).toEqual([{ item: 2, score: 4.5, title: 'Two', genres: 'Drama' }]);
});

test('--include-seen keeps what the user has rated', async () => {
  const { stdout } = await millrace(...'recommend numbers -u 7 -k 2 --include-seen --format csv'.split(' '));
  expect(stdout).toBe('item,score\n1,5.0\n2,4.5\n');
});

test.each([
  ['numbers', '9', 'no ratings by user "9"'],
  ['numbers', 'ada', 'ids are whole numbers'],
  ['movies.csv', '7', 'movies.csv'],
])('the model %s and the user %s fail in one line', async (model, user, message) => {
  const { status, stdout, stderr } = await millrace('recommend', model, '--user', user);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.split('\n')).toEqual([expect.stringContaining(message), '']);
});
