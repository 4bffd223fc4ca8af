import { count, desc, sum } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { testSession } from '../support/sessions.ts';

// Enough rows for many batches, tables that grow and change layout, radix passes, and pre-aggregation that gives up.

const ROWS = 300_000;
const session = testSession({ workers: 2 }, { reduceRows: 20_000, broadcastRows: 50_000, partialGroups: 40_000 });
const ids = Array.from({ length: ROWS }, (_, id) => id);
const scatter = (id) => (id * 7919) % 1_000_003;

const KEY_SHAPES = [
  ['a few small keys', 'int(id % 7)', (id) => id % 7],
  ['keys that rise', 'int(id div 3)', (id) => Math.floor(id / 3)],
  ['keys that fall', 'int(-id div 5)', (id) => 0 - Math.floor(id / 5)],
  [
    'a small range that a late outlier bursts',
    'if(id = 200000, 2000000000, int(id % 900))',
    (id) => (id === 200_000 ? 2e9 : id % 900),
  ],
  ['sparse 64-bit keys', '(id * 7919 % 1000003 % 5000) * 1000000007', (id) => (scatter(id) % 5000) * 1_000_000_007],
  ['keys that never repeat', 'id * 7919 % 1000003', scatter],
  [
    'nulls that come late',
    'if(id > 100000 AND id % 11 = 0, NULL, int(id % 50))',
    (id) => (id > 100_000 && id % 11 === 0 ? null : id % 50),
  ],
  ['text', "concat('key ', id * 7919 % 1000003 % 30000)", (id) => `key ${scatter(id) % 30_000}`],
  ['doubles', '(id * 7919 % 1000003 % 9001) / 8 - 500', (id) => (scatter(id) % 9001) / 8 - 500],
];

describe.each(KEY_SHAPES)('%s', (_, sql, keyOf) => {
  const keyed = session.range(ROWS).selectExpr('id', `${sql} AS key`).repartition(5).cache();
  const groups = new Map();
  for (const id of ids) {
    const { rows = 0, total = 0 } = groups.get(keyOf(id)) ?? {};
    groups.set(keyOf(id), { rows: rows + 1, total: total + id });
  }
  const totals = keyed.groupBy('key').agg(count().as('rows'), sum('id').as('total'));

  test('are grouped', async () => {
    const actual = await totals.collect();
    expect(actual.length).toBe(groups.size);
    expect(
      actual.filter(({ key, rows, total }) => groups.get(key).rows !== rows || groups.get(key).total !== total),
    ).toEqual([]);
  });

  test('are joined', async () => {
    const actual = await keyed.join(totals, 'key', 'left').select('id', 'total').collect();
    expect(new Set(actual.map(({ id }) => id)).size).toBe(ROWS);
    expect(actual.length).toBe(ROWS);
    expect(
      actual.filter(({ id, total }) => total !== (keyOf(id) === null ? null : groups.get(keyOf(id)).total)),
    ).toEqual([]);
  });

  test('are sorted', async () => {
    const keys = ids.map((id) => keyOf(id) ?? -Infinity);
    const expected = ids.toSorted((a, b) => (keys[a] < keys[b] ? 1 : keys[a] > keys[b] ? -1 : 0));
    const sorted = keyed.orderBy(desc('key')).select('id');
    const actual = await sorted.collect();
    expect(actual.length).toBe(ROWS);
    expect(actual.findIndex(({ id }, at) => id !== expected[at])).toBe(-1);
    expect((await sorted.take(1500)).map(({ id }) => id)).toEqual(expected.slice(0, 1500));
  });
});

test('a key with more matches than a batch holds gives every pair', async () => {
  const left = session.range(3).selectExpr('id AS a', 'id % 2 AS key');
  const right = session.range(40_000).selectExpr('id AS b', 'if(id < 39000, 0, 2) AS key');
  const pairs = await left
    .join(right, 'key', 'left')
    .groupBy('a')
    .agg(count().as('rows'), sum('b').as('total'))
    .orderBy('a')
    .collect();
  const all = { rows: 39_000, total: (38_999 * 39_000) / 2 };
  expect(pairs).toEqual([
    { a: 0, ...all },
    { a: 1, rows: 1, total: null },
    { a: 2, ...all },
  ]);
});

test('sums of doubles have the same bits on any number of workers', async () => {
  const results = [];
  for (const other of others) {
    const frame = other.range(2_000_000).selectExpr('id % 3 AS key', '1 / (id + 1) AS share');
    results.push(await frame.sample(0.5, { seed: 1 }).groupBy('key').agg(sum('share')).collect());
  }
  expect(results).toEqual([results[0], results[0], results[0]]);
});

const others = [1, 2, 5].map((workers) => testSession({ workers }));
