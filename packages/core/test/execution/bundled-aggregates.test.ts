import { describe, expect, test } from 'vitest';
import { testSession } from '../support/sessions.ts';

// More aggregates than share one loop, with nulls in different rows, around some that stand alone.

const ROWS = 200_000;
const session = testSession({ workers: 2 }, { reduceRows: 20_000 });
const AGGREGATES = [
  ['count(*)', (rows) => rows.length],
  ['sum(a)', (rows) => total(rows, 'a')],
  ['count(t)', (rows) => present(rows, 't').length],
  ['max(t)', (rows) => present(rows, 't').sort().at(-1) ?? null],
  ['avg(b)', (rows) => total(rows, 'b') && total(rows, 'b') / present(rows, 'b').length],
  ['min(a)', (rows) => present(rows, 'a').reduce((least, a) => Math.min(least ?? a, a), null)],
  [
    'sum(b) FILTER (WHERE a > 0)',
    (rows) =>
      total(
        rows.filter(({ a }) => a > 0),
        'b',
      ),
  ],
  ['max(b)', (rows) => present(rows, 'b').reduce((most, b) => Math.max(most ?? b, b), null)],
  ['count_if(a > 0)', (rows) => rows.filter(({ a }) => a > 0).length],
  ['sum(id)', (rows) => total(rows, 'id')],
];
const present = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);
const total = (rows, name) => present(rows, name).reduce((sum, value) => sum + value, null);
const table = Array.from({ length: ROWS }, (_, id) => ({
  id,
  a: id % 7 === 0 ? null : (id % 101) - 50,
  b: id > 90_000 && id % 5 === 0 ? null : (id % 13) / 4,
  t: id % 3 === 0 ? null : `t${id % 17}`,
}));
session.createDataFrame(table, { id: 'long', a: 'int', b: 'double', t: 'string' }).createOrReplaceTempView('numbers');

describe.each([
  ['in long runs', 'id div 1000', (id) => Math.floor(id / 1000)],
  ['in runs that another key breaks', 'if(id % 37 = 0, -1, id div 50)', (id) => (id % 37 ? Math.floor(id / 50) : -1)],
  ['scattered', 'id * 7919 % 20011', (id) => (id * 7919) % 20_011],
  ['of many texts', "concat('k', id * 7919 % 20011)", (id) => `k${(id * 7919) % 20_011}`],
  ['nearly all distinct', 'id * 7919 % 190027', (id) => (id * 7919) % 190_027],
])('keys %s', (_, key, keyOf) => {
  test('give each aggregate its own rows', async () => {
    const groups = new Map();
    for (const row of table)
      groups
        .set(keyOf(row.id), groups.get(keyOf(row.id)) ?? [])
        .get(keyOf(row.id))
        .push(row);
    const list = AGGREGATES.map(([sql], at) => `${sql} AS c${at}`);
    const actual = await session.sql(`SELECT ${key} AS key, ${list} FROM numbers GROUP BY 1`).collect();
    expect(new Set(actual.map((row) => row.key)).size).toBe(groups.size);
    expect(actual.length).toBe(groups.size);
    const isWrong = (row) => AGGREGATES.some(([, slow], at) => row[`c${at}`] !== slow(groups.get(row.key)));
    expect(actual.filter(isWrong).slice(0, 3)).toEqual([]);
  });
});
