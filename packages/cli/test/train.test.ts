import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '@millrace/ml';
import { expect, test } from 'vitest';
import { cellsOf, lines, RATINGS, workspace } from './support.js';

const { millrace, start, folder } = workspace({
  'ratings.csv': lines([
    ['rating', 'userId', 'movieId'],
    ...RATINGS.map(([user, item, rating]) => [rating, user, item]),
  ]),
  'infinite.csv': 'user,item,rating\n1,1,4\n1,2,-Infinity\n',
  'clicks.csv': lines([['user', 'item'], ...RATINGS.filter((row) => row[2] === 5).map((row) => row.slice(0, 2))]),
  'gaps.csv': 'user,item,rating\n1,1,4\n2,1,\n3,2,5\n',
  'times.tsv': '1\t1\t964982703\n2\t1\t964982704\n',
  'empty.csv': 'user,item,rating\n',
});
const load = (name) => loadModel(join(folder, name));

test('it says what it chose, scores beside baselines, and then saves a fit of every rating', async () => {
  const { status, stdout, stderr } = await millrace('train', 'ratings.csv', '--out', 'a.model', '--rank', '2');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^user: +userId \(by name\)\nitem: +movieId \(by name\)\nrating: rating \(by name\)\n/);
  expect(stdout).toMatch(/200 ratings of 12 items by 20 users, from 1 to 5\n.*--rank 2 .*40 held-out rows.*a\.model/s);
  const [header, own, biases, popularity] = cellsOf(stdout);
  expect([header[1], own[0], biases[0], popularity[0]]).toEqual([
    'RMSE',
    'ALS',
    'baseline: biases',
    'baseline: popularity',
  ]);
  // Every user and item has a mean near 3, and every rating is 2 away from that.
  expect(Number(biases[1])).toBeGreaterThan(1.9);
  expect(Number(own[1])).toBeLessThan(1);
  const model = await load('a.model');
  expect(model.ratingsOf(1)).toHaveLength(10);
  expect(model.recommend(1, 2).map(({ item }) => item)).toEqual([3, 2]);
});

test('rows without ratings are implicit feedback, and --tune searches only what was not given', async () => {
  const { stdout } = await millrace('train', 'clicks.csv', '-o', 'b.model', '--tune', '--rank', '2', '--alpha', '1');
  expect(stdout).toMatch(/implicit feedback\nTuned by NDCG@10 over 3 settings: --reg-param [\d.]+\n/);
  expect(cellsOf(stdout).map((row) => row[0])).toEqual(['model', 'implicit ALS', 'baseline: popularity']);
  expect(stdout).not.toContain('RMSE');
  expect((await load('b.model')).recommend(1, 1)[0].item).toBe(3);
});

test.each([
  ['item-knn', 'ItemKNNModel'],
  ['svd', 'TruncatedSVDModel'],
  ['baseline', 'BaselineModel'],
])('--model %s is saved, even if nobody reads the output', async (name, className) => {
  const { child, ended } = start(['train', 'ratings.csv', '-o', name, '--model', name, '--holdout', '0']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
  expect((await load(name)).constructor.name).toBe(className);
});

test.each([
  [['gaps.csv'], 1, /1 row without a user, an item or a finite rating.*--mode dropMalformed/],
  [['infinite.csv'], 1, /1 row without .* a finite rating.*--mode dropMalformed/],
  [['times.tsv'], 1, /looks like times.*--rating-col none/],
  [['empty.csv'], 1, /empty\.csv has no rows/],
  [['ratings.csv', '--alpha', '2'], 2, /ALS has no --alpha/],
])('%j is refused, and nothing is saved', async (args, status, message) => {
  const result = await millrace('train', ...args, '--out', 'none.model');
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(join(folder, 'none.model'))).toBe(false);
});

test('incomplete rows can be left out, and too few rows are not scored', async () => {
  const { status, stdout, stderr } = await millrace('train', 'gaps.csv', '-o', 'c.model', '--mode', 'dropMalformed');
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning: gaps\.csv has 1 row without/);
  expect(stdout).toMatch(/2 ratings of 2 items by 2 users.*not scored/s);
});

test('a file that is no model is left alone, before any work', async () => {
  const result = await millrace('train', 'ratings.csv', '--out', 'empty.csv');
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('Pass another --out') });
  expect(readFileSync(join(folder, 'empty.csv'), 'utf8')).toBe('user,item,rating\n');
});

test('a place where the model cannot be saved is refused before any work', async () => {
  const stderr = expect.stringMatching(/^millrace: error: Cannot write .*a\.model: part of the path is a file/);
  expect(await millrace('train', 'ratings.csv', '--out', 'ratings.csv/new/a.model')).toEqual({
    status: 1,
    stdout: '',
    stderr,
  });
});
