import { describe, expect, test } from 'vitest';
import { withConnection } from '../../dist/engines/duckdb-connection.js';
import { checksumOf, difference } from '../../dist/harness/checksum.js';

const ROWS = [
  [1, 'a', 1.5],
  [2, 'b', 2.5],
  [2, 'c', null],
  [2n ** 60n, '', 0],
];

const checksum = (query, sortedBy?) => withConnection((connection) => checksumOf(connection, `(${query})`, sortedBy));

function table(rows, idType = 'bigint') {
  const values = rows.map((row) => `(${row.map((cell) => (cell === null ? 'null' : `'${cell}'`))})`);
  return `select id::${idType} as id, title, mean::double as mean from (values ${values}) t(id, title, mean)`;
}

const compare = async (rows, { sortedBy, idType } = {}) =>
  difference(await checksum(table(ROWS), sortedBy), await checksum(table(rows, idType), sortedBy));
const withCell = (row, column, value) => ROWS.with(row, ROWS[row].with(column, value));

describe('results agree', () => {
  test('in any order', async () => expect(await compare(ROWS.toReversed())).toBeUndefined());
  test('at any width of integer', async () => expect(await compare(ROWS, { idType: 'hugeint' })).toBeUndefined());
  test('but for rounding', async () => expect(await compare(withCell(0, 2, 1.5 + 1e-13))).toBeUndefined());
  test('when sorted rows that tie change places', async () => {
    expect(await compare([ROWS[0], ROWS[2], ROWS[1], ROWS[3]], { sortedBy: ['id'] })).toBeUndefined();
  });
});

describe('results differ', () => {
  test.each([
    ['a missing row', ROWS.slice(1), '4 rows against 3'],
    ['another integer', withCell(0, 0, 3), 'different rows'],
    ['the last bit of a long', withCell(3, 0, 2n ** 60n + 1n), 'different rows'],
    ['another text', withCell(0, 1, 'A'), 'different rows'],
    ['null for empty text', withCell(3, 1, null), 'different rows'],
    ['null for zero', withCell(3, 2, null), 'different rows'],
    ['NaN for null', withCell(2, 2, Number.NaN), 'different rows'],
    ['another float', withCell(0, 2, 1.500001), 'different values of mean'],
    ['floats in the wrong rows', [[1, 'a', 2.5], [2, 'b', 1.5], ...ROWS.slice(2)], 'different values of mean'],
    ['texts in the wrong rows', [[1, 'b', 1.5], [2, 'a', 2.5], ...ROWS.slice(2)], 'different rows'],
  ])('by %s', async (_, rows, message) => expect(await compare(rows)).toBe(message));

  test('by order, where the query sorts', async () => {
    expect(await compare(ROWS.toReversed(), { sortedBy: ['id'] })).toBe('rows in a different order');
  });

  test('by their columns', async () => {
    expect(difference(await checksum(table(ROWS)), await checksum(`select id, title from (${table(ROWS)})`))).toMatch(
      /^columns /,
    );
  });

  test('by one value in a million rows', async () => {
    const million = (odd) => checksum(`select id, if(id = 77, ${odd}, 3.5)::double as mean from range(1000000) t(id)`);
    const [a, b] = [await million(3.5), await million(3.501)];
    expect(difference(a, b)).toBe('different values of mean');
  });
});
