import { describe, expect, test } from 'vitest';
import { testSession } from '../support/sessions.js';

// Enough rows for the kernels' vector loops, the ranges of a shuffle and every pass of the radix sort.
const ROWS = 6000;
const session = testSession({ workers: 1 }, { reduceRows: 1000 });

let state = 1;
const below = (limit) => {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
};
const oneOf = (values) => values[below(values.length)];
const EDGES = [0, -0, NaN, Infinity, -Infinity, 5e-324, -5e-324, 1 + 2 ** -40, 1];
const KEYS = {
  int: () => (below(4) ? below(2 ** 32) - 2 ** 31 : oneOf([0, 7, 2 ** 31 - 1, -(2 ** 31)])),
  long: () => (below(3) - 1) * 2 ** 32 * below(5) + (below(2) ? below(2 ** 32) : 3),
  double: () => (below(4) ? (below(2000) - 1000) / 7 : oneOf(EDGES)),
  string: () => 'prefix'.slice(below(3)) + below(900).toString(36),
};

/** Spark's order: NaN is above all numbers, and -0 is 0. */
function compare(a, b) {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) - Number.isNaN(b);
  return a < b ? -1 : a > b ? 1 : 0;
}

describe.each(Object.keys(KEYS))('by a key of type %s with nulls', (type) => {
  const rows = Array.from({ length: ROWS }, (_, id) => ({ id, team: below(40), key: below(10) ? KEYS[type]() : null }));
  session.createDataFrame(rows, { id: 'int', team: 'int', key: type }).createOrReplaceTempView(`of_${type}`);
  const idsOf = async (sql) => (await session.sql(sql).collect()).map(({ id }) => id);

  describe.each([
    ['asc nulls last', 1, 1],
    ['desc nulls first', -1, -1],
    ['desc nulls last', -1, 1],
  ])('%s', (order, direction, nulls) => {
    const sorted = rows.toSorted(({ key: a }, { key: b }) =>
      a === null || b === null ? nulls * ((a === null) - (b === null)) : direction * compare(a, b),
    );

    test('a sort is stable', async () => {
      expect(await idsOf(`select id from of_${type} order by key ${order}`)).toEqual(sorted.map(({ id }) => id));
    });

    test.each([2, 25])('each team keeps its first %i rows', async (count) => {
      const seen = new Array(40).fill(0);
      const expected = sorted.filter(({ team }) => seen[team]++ < count).map(({ id }) => id);
      const ranked = `select id, row_number() over (partition by team order by key ${order}, id) as n from of_${type}`;
      expect(await idsOf(`select id from (${ranked}) where n <= ${count} order by id`)).toEqual(
        expected.sort((a, b) => a - b),
      );
    });
  });
});

test('a count of stored rows agrees with one that reads them', async () => {
  const cached = session.range(ROWS).where('id % 3 = 0').cache();
  const counts = cached.selectExpr('count(*) as rows', 'count(*) filter (where id < 30) as few');
  expect([await cached.count(), await cached.union(cached).count(), await cached.where('id < 30').count()]).toEqual([
    2000, 4000, 10,
  ]);
  expect(await counts.first()).toEqual({ rows: 2000, few: 10 });
});
