import { describe, expect, test } from 'vitest';
import { asMultiset } from '../execution/tables.js';
import { failure } from '../support/failures.js';
import { ALWAYS_SPILLS, NO_BROADCAST, testSession } from '../support/sessions.js';

// A task holds about 40 rows, and half of each table's rows have the key 0.
const session = testSession(ALWAYS_SPILLS, { ...NO_BROADCAST, taskBytes: 2000, reduceRows: 16, inlineRows: Infinity });
const tableOf = (length, step) =>
  Array.from({ length }, (_, id) => ({ id, k: id % 2 === 0 ? 0 : id % 13 === 0 ? null : (id * step) % 50 }));
const TABLES = { hot: tableOf(150, 1), alsoHot: tableOf(130, 3), few: tableOf(4, 7) };
for (const [name, rows] of Object.entries(TABLES))
  session.createDataFrame(rows, { id: 'int', k: 'int' }).repartition(3).createOrReplaceTempView(name);

describe.each([
  ['hot', 'few'],
  ['few', 'hot'],
  ['hot', 'alsoHot'],
])('%s joined to %s agrees with nested loops', (left, right) => {
  const sameKey = (a, b) => a.k !== null && a.k === b.k;
  test.each([
    ['a.k = b.k', sameKey],
    ['a.k = b.k and a.id + 100 < b.id', (a, b) => sameKey(a, b) && a.id + 100 < b.id],
    ['a.id > 100 + b.id', (a, b) => a.id > 100 + b.id],
  ])('on %s', async (condition, matches) => {
    const [as, bs] = [TABLES[left], TABLES[right]];
    const pairs = as.flatMap((a) => bs.filter((b) => matches(a, b)).map((b) => ({ a: a.id, b: b.id })));
    const hasMatch = (a) => bs.some((b) => matches(a, b));
    const loneAs = as.filter((a) => !hasMatch(a)).map(({ id }) => ({ a: id, b: null }));
    const loneBs = bs.filter((b) => !as.some((a) => matches(a, b))).map(({ id }) => ({ a: null, b: id }));
    const expectRows = async (sql, rows) =>
      expect(asMultiset(await session.sql(sql).collect())).toEqual(asMultiset(rows));
    const join = (how, columns = 'a.id as a, b.id as b') =>
      `select ${columns} from ${left} a ${how} join ${right} b on ${condition}`;

    await expectRows(join('inner'), pairs);
    await expectRows(join('left'), [...pairs, ...loneAs]);
    await expectRows(join('right'), [...pairs, ...loneBs]);
    await expectRows(join('full'), [...pairs, ...loneAs, ...loneBs]);
    await expectRows(
      join('left semi', 'a.id'),
      as.filter(hasMatch).map(({ id }) => ({ id })),
    );
    await expectRows(
      join('left anti', 'a.id'),
      loneAs.map(({ a }) => ({ id: a })),
    );
    await expectRows(
      `select id, exists (select 1 from ${right} b where ${condition}) as found from ${left} a`,
      as.map((a) => ({ id: a.id, found: hasMatch(a) })),
    );
  });
});

test('a scalar subquery with two rows fails even if they lie in different slices', async () => {
  const query = (test) =>
    session.sql(`select (select b.id from hot b where b.k = a.k and ${test}) as b from few a where id = 0`);
  expect(await query('b.id = a.id + 148').collect()).toEqual([{ b: 148 }]);
  await expect(query('(b.id = a.id or b.id = a.id + 148)').collect()).rejects.toEqual(
    failure('SCALAR_SUBQUERY_TOO_MANY_ROWS'),
  );
});

test('a sort keeps the order of rows that tie, and spreads them over tasks', async () => {
  const sorted = session.sql('select id, spark_partition_id() as part from (select * from hot order by k)');
  const rows = await sorted.collect();
  const expected = TABLES.hot.toSorted((a, b) => (a.k ?? -1) - (b.k ?? -1));
  expect(rows.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
  expect(new Set(rows.filter(({ id }) => id % 2 === 0).map(({ part }) => part)).size).toBeGreaterThan(2);
});
