// Faults that random queries have found, each at its smallest.
import { expect, test } from 'vitest';
import { AS_IF_LARGE, testSession } from '../support/sessions.js';

const sessions = [testSession(), testSession({}, { optimizes: false }), testSession({}, AS_IF_LARGE)];

async function expectRows(sql: string, expected: unknown[][]) {
  const sorted = (rows: unknown[][]) => rows.map((row) => row.map(String).join()).sort();
  for (const session of sessions) {
    expect(sorted((await session.sql(sql).collect()).map(Object.values))).toEqual(sorted(expected));
  }
}

test('two names of one column are separate keys of a cube', () =>
  expectRows('select t.a, b from (select i as a, i as b from values (7) v(i)) t group by cube (a, t.b)', [
    [7, 7],
    [7, null],
    [null, 7],
    [null, null],
  ]));

test('groups stay whole when key after key turns out to hold nulls', () =>
  expectRows(
    'select count(*) from values (1, 2, 3), (1, 2, 3) v(a, b, c) group by cube (a, b, c)',
    Array(8).fill([2]),
  ));

test('ranks over all rows hold in a later input of a union', () =>
  expectRows('select -1 as id, 0 as n union all select id, rank() over (order by id) from range(40)', [
    [-1, 0],
    ...Array.from({ length: 40 }, (_, id) => [id, id + 1]),
  ]));
