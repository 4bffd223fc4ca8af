import { desc } from '@millrace/core';
import { leaveLastOut, splitByTime, splitPerUser } from '@millrace/ml';
import { describe, expect, test } from 'vitest';
import { expectError, openSession, seededRandom } from '../support.js';

const session = openSession();
const SCHEMA = { user: 'int', item: 'int', timestamp: 'long' };

// Users have from one row to dozens. Most times are tied, and many rows are repeated.
const random = seededRandom(3);
const below = (end) => Math.floor(random() * end);
const rows = [
  ...Array.from({ length: 600 }, () => ({ user: below(1 + below(40)), item: below(6), timestamp: below(12) })),
  { user: 100, item: 1, timestamp: 5 },
  { user: null, item: 1, timestamp: null },
  { user: null, item: 2, timestamp: 3 },
];
const ratings = session.createDataFrame(rows, SCHEMA);

const collectAll = (parts) => Promise.all(parts.map((part) => part.collect()));
const sorted = (some) => some.map((row) => JSON.stringify(row)).sort();
const ofUser = (some, user) => some.filter((row) => row.user === user);
const timesOf = (some) => some.map(({ timestamp }) => timestamp ?? -Infinity);
const users = [...new Set(rows.map(({ user }) => user))];

describe.each([
  ['splitPerUser', (df) => splitPerUser(df, [3, 1, 1], { seed: 7 })],
  ['splitByTime', (df) => splitByTime(df, [3, 1, 1])],
  ['leaveLastOut', (df) => leaveLastOut(df, { count: 2, seed: 7 })],
])('%s', (_, split) => {
  test('puts every row, repeated or not, in exactly one part', async () => {
    expect(sorted((await collectAll(split(ratings))).flat())).toEqual(sorted(rows));
  });

  test('gives the same parts whatever the order and the partitions of the rows', async () => {
    const shuffled = ratings.orderBy(desc('item'), 'timestamp').repartition(5);
    expect((await collectAll(split(shuffled))).map(sorted)).toEqual((await collectAll(split(ratings))).map(sorted));
  });

  test('keeps columns of any name and type', async () => {
    const odd = ratings.selectExpr('*', 'item AS _part', 'item AS _END0', 'array(item) AS `a.b`', "'x' AS `a``b`");
    const parts = split(odd);
    for (const part of parts) expect(part.schema).toEqual(odd.schema);
    expect(sorted((await collectAll(parts)).flat())).toEqual(sorted(await odd.collect()));
  });

  test('gives empty parts of an empty frame', async () => {
    expect((await collectAll(split(ratings.limit(0)))).flat()).toEqual([]);
  });
});

test("splitPerUser gives each user's share to the nearest row, and the first part at least one", async () => {
  for (const share of [0.8, 0.25]) {
    const [train] = await collectAll(splitPerUser(ratings, [share, 1 - share]));
    const expected = users.map((user) => Math.max(1, Math.round(share * ofUser(rows, user).length)));
    expect(users.map((user) => ofUser(train, user).length)).toEqual(expected);
  }
});

test('splitPerUser holds out each item about as often, and other rows for another seed', async () => {
  const grid = session.range(100_000).selectExpr('id DIV 10 AS user', 'id % 10 AS item');
  const [first, second] = [1, 2].map((seed) => splitPerUser(grid, [0.8, 0.2], { seed })[1]);
  const counts = await first.groupBy('item').count().collect();
  expect(counts.length).toBe(10);
  // Five standard deviations of a binomial.
  for (const { count } of counts) expect(Math.abs(count - 2000)).toBeLessThan(200);
  expect(Math.abs((await first.intersect(second).count()) - 4000)).toBeLessThan(300);
});

test('splitByTime cuts at the first time that reaches the share, and never between rows of one time', async () => {
  const [past, future] = await collectAll(splitByTime(ratings, [0.7, 0.3]));
  const times = timesOf(rows.filter(({ timestamp }) => timestamp !== null)).sort((a, b) => a - b);
  const end = times[Math.ceil(0.7 * times.length) - 1];
  expect([Math.max(...timesOf(past)), Math.min(...timesOf(future))]).toEqual([end, end + 1]);
  expect(timesOf(past)).toContain(-Infinity);
});

test.each(['id', 'id / 8', 'timestamp_micros(1700000000000000 + id)', "date_add(DATE '2024-02-20', CAST(id AS INT))"])(
  'the time may be %s',
  async (time) => {
    const df = session.range(100).selectExpr('1 AS user', 'id', `${time} AS at`);
    const parts = await collectAll(splitByTime(df, [0.7, 0.1, 0.2], { timeCol: 'at' }));
    expect(parts.map((part) => [part[0].id, part.length])).toEqual([
      [0, 70],
      [70, 10],
      [80, 20],
    ]);
    expect(await leaveLastOut(df, { timeCol: 'at' })[1].select('id').collect()).toEqual([{ id: 99 }]);
  },
);

test("leaveLastOut holds out each user's latest rows, but leaves one to train on", async () => {
  for (const count of [1, 3]) {
    const [train, held] = await collectAll(leaveLastOut(ratings, { count }));
    for (const user of users) {
      expect(ofUser(held, user).length).toBe(Math.min(count, ofUser(rows, user).length - 1));
      expect(Math.max(...timesOf(ofUser(train, user)))).toBeLessThanOrEqual(Math.min(...timesOf(ofUser(held, user))));
    }
  }
});

test('the seed of leaveLastOut decides ties', async () => {
  const [first, second] = await collectAll([1, 2].map((seed) => leaveLastOut(ratings, { seed })[1]));
  expect(sorted(first)).not.toEqual(sorted(second));
});

test.each([
  [() => splitPerUser(ratings, 0.8), 'INVALID_PARAMETER_VALUE', /weights must be a list .* \[0.8, 0.2\]/],
  [() => splitByTime(ratings, [1, -1]), 'INVALID_PARAMETER_VALUE', /weights/],
  [() => splitPerUser(rows, [1, 1]), 'INVALID_PARAMETER_VALUE', /must be a DataFrame/],
  [() => splitPerUser(ratings, [1, 1], { seed: 0.5 }), 'INVALID_PARAMETER_VALUE', /seed/],
  [() => splitPerUser(ratings, [1, 1], { usercol: 'user' }), 'UNKNOWN_OPTION', /userCol/],
  [() => splitPerUser(ratings, [1, 1], { userCol: 'usr' }), 'UNRESOLVED_COLUMN', /usr/],
  [() => leaveLastOut(ratings, { count: 0 }), 'INVALID_PARAMETER_VALUE', /count/],
  [() => leaveLastOut(ratings.selectExpr('user', "'1/2/03' AS timestamp")), 'DATATYPE_MISMATCH', /timeCol.*dates/],
])('bad input %# is refused on the spot', (act, code, message) => expectError(act, code, message));
