import { col } from '@millrace/core';
import { describe, expect, test } from 'vitest';
import { ON_SPARK, testSession } from '../support/sessions.js';

const session = testSession();
const pairs = session.createDataFrame([
  { a: 1, b: 'x' },
  { a: 2, b: 'y' },
  { a: 3, b: 'x' },
]);
pairs.createOrReplaceTempView('pairs');

const rowsOf = async (frame) => (await frame.collect()).map(Object.values);
const fails = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

describe('views', () => {
  test('are listed, found in any letter case, and dropped', async () => {
    session.range(2).createTempView('Short');
    expect(session.catalog.listTables()).toContain('Short');
    expect(() => session.range(1).createTempView('SHORT')).toThrow(fails('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS'));
    expect(await rowsOf(session.table('short').select('short.id'))).toEqual([[0], [1]]);
    expect([session.catalog.dropTempView('short'), session.catalog.dropTempView('short')]).toEqual([true, false]);
    expect(session.catalog.tableExists('Short')).toBe(false);
    expect(() => session.table('pair')).toThrow(fails('TABLE_OR_VIEW_NOT_FOUND', 'Did you mean `pairs`?'));
  });

  test('can be replaced by a query over themselves', async () => {
    session.range(2).createOrReplaceTempView('steps');
    const first = session.sql('SELECT id + 10 AS id FROM steps');
    first.createOrReplaceTempView('steps');
    expect(await rowsOf(session.sql('SELECT id + 10 FROM steps'))).toEqual([[20], [21]]);
    expect(await rowsOf(first)).toEqual([[10], [11]]);
  });

  test('may have any name', async () => {
    for (const name of ['__proto__', 'a.b', 'two words']) {
      session.range(1).createOrReplaceTempView(name);
      expect(await rowsOf(session.sql(`SELECT \`${name}\`.id FROM \`${name}\``))).toEqual([[0]]);
    }
  });

  test('are in reach of filter and selectExpr, even when the view is the frame itself', async () => {
    const latest = pairs.alias('p').filter('a = (SELECT max(a) FROM pairs WHERE b = p.b)');
    expect(await rowsOf(latest.selectExpr('a', '(SELECT count(*) FROM pairs) AS n').orderBy('a'))).toEqual([
      [2, 3],
      [3, 3],
    ]);
  });
});

describe('parameters', () => {
  test('keep their types', async () => {
    const values = { text: "it's :a ?", big: 2 ** 40, list: [1, null], when: new Date(86_400_000), none: null };
    const frame = session.sql(
      `SELECT ${Object.keys(values).map((name) => `:${name} AS ${name}`)}, ':text' AS quoted`,
      values,
    );
    expect(await frame.collect()).toEqual([{ ...values, quoted: ':text' }]);
  });

  test('may be columns', async () => {
    expect(await rowsOf(session.sql('SELECT a FROM pairs WHERE ?', [col('a').gt(2)]))).toEqual([[3]]);
  });

  test('are each their own value in subqueries that read alike', async () => {
    expect(await rowsOf(session.sql('SELECT (SELECT ?) AS a, (SELECT ?) AS b', [1, 2]))).toEqual([[1, 2]]);
  });

  test('are never read as SQL, nor found among the properties of Object', () => {
    expect(() => session.sql('SELECT * FROM IDENTIFIER(?)', ['pairs WHERE true'])).toThrow(fails('PARSE_SYNTAX_ERROR'));
    expect(() => session.sql('SELECT :constructor', {})).toThrow(fails('UNBOUND_SQL_PARAMETER'));
  });
});

describe('errors', () => {
  test('are thrown at once, and point into a subquery', () => {
    expect(() => session.sql('SELECT a\nFROM pairs\nWHERE a IN (SELECT c FROM pairs)')).toThrow(
      fails('UNRESOLVED_COLUMN', `At line 3, column 20:\n  | WHERE a IN (SELECT c FROM pairs)\n  | ${' '.repeat(19)}^`),
    );
  });

  test.each([
    ['INSERT INTO pairs VALUES (1)', 'INSERT'],
    ['create table t (a int)', 'CREATE'],
    ['WITH t AS (SELECT 1) DELETE FROM pairs', 'DELETE'],
    ['WITH RECURSIVE t AS (SELECT 1) SELECT * FROM t', 'WITH RECURSIVE'],
    ['SELECT * FROM csv.`pairs.csv`', 'reading a file'],
    ["SELECT TRANSFORM(a) USING 'cat' FROM pairs", 'TRANSFORM'],
    ['SELECT a FROM pairs WHERE a > ALL (SELECT 1)', 'ANY or ALL'],
    ['SELECT b COLLATE UTF8_LCASE FROM pairs', 'collations'],
    ['SELECT * FROM explode(collection => array(1))', 'named arguments'],
  ])('name what is not supported in %s', (sql, feature) => {
    expect(() => session.sql(sql)).toThrow(fails('UNSUPPORTED_FEATURE', feature));
  });
});

test('an alias of a random draw stands for one draw', async () => {
  const rows = await session.sql('SELECT id, rand(1) AS r, if(id % 2 = 1, r, NULL) AS odd FROM range(8)').collect();
  expect(rows.map(({ odd }) => odd)).toEqual(rows.map(({ id, r }) => (id % 2 === 1 ? r : null)));
});

test('a sample with a seed draws the same share each time', async () => {
  const count = () => session.sql('SELECT * FROM range(10000) TABLESAMPLE (25 PERCENT) REPEATABLE (7)').count();
  const [first, second] = [await count(), await count()];
  expect(second).toBe(first);
  // Four standard deviations.
  expect(Math.abs(first - 2500)).toBeLessThan(174);
});

describe.skipIf(ON_SPARK)('large queries', () => {
  const nest = (count, wrap) => times(count, (at) => at).reduce(wrap, 'SELECT 0 AS a');

  test.each([
    ['subqueries in FROM', 200, (count) => nest(count, (inner) => `SELECT a + 1 AS a FROM (${inner})`)],
    ['scalar subqueries', 200, (count) => nest(count, (inner) => `SELECT 1 + (${inner})`)],
    ['operators', 500, (count) => `SELECT id ${times(count, () => '+ 1').join(' ')} FROM range(1)`],
    [
      'joins',
      400,
      (count) => `SELECT ${count} FROM range(1) ${times(count, () => 'JOIN range(1) USING (id)').join(' ')}`,
    ],
    [
      'common tables',
      1000,
      (count) =>
        `WITH t0 AS (SELECT 0 AS a), ${times(count, (at) => `t${at + 1} AS (SELECT a + 1 AS a FROM t${at})`)} TABLE t${count}`,
    ],
  ])('run with a long chain of %s, and refuse one far longer', async (_, count, query) => {
    expect(await rowsOf(session.sql(query(count)))).toEqual([[count]]);
    expect(() => session.sql(query(10 * count))).toThrow(fails('NESTING_TOO_DEEP'));
  });

  test('run with a long UNION ALL', async () => {
    const union = times(1000, (at) => `SELECT ${at} AS a`).join(' UNION ALL ');
    expect(await rowsOf(session.sql(`SELECT sum(a) FROM (${union})`))).toEqual([[499_500]]);
  });

  test('refuse aliases that double at every step', () => {
    const doubling = times(60, (at) => `c${at} + c${at} AS c${at + 1}`);
    expect(() => session.sql(`SELECT a AS c0, ${doubling} FROM pairs`)).toThrow(fails('NESTING_TOO_DEEP'));
  });
});
