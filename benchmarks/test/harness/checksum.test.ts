import { describe, expect, test } from 'vitest';
import { ChecksumBuilder, difference } from '../../dist/harness/checksum.js';

const COLUMNS = [
  { name: 'id', isFloat: false },
  { name: 'title', isFloat: false },
  { name: 'mean', isFloat: true },
];
const ROWS = [
  [1, 'a', 1.5],
  [2, 'b', 2.5],
  [2, 'c', null],
  [2n ** 60n, '', 0],
];

function checksum(rows, { sortedBy, columns = COLUMNS, batchRows = 3 } = {}) {
  const builder = new ChecksumBuilder(columns, sortedBy);
  for (let start = 0; start < rows.length; start += batchRows) {
    builder.add(columns.map((_, index) => rows.slice(start, start + batchRows).map((row) => row[index])));
  }
  return builder.build();
}

const compare = (rows, options?) => difference(checksum(ROWS, options), checksum(rows, { ...options, batchRows: 2 }));
const withCell = (row, column, value) => ROWS.with(row, ROWS[row].with(column, value));

describe('results agree', () => {
  test('in any order', () => expect(compare(ROWS.toReversed())).toBeUndefined());
  test('at any width of integer', () => expect(compare(withCell(0, 0, 1n))).toBeUndefined());
  test('but for rounding', () => expect(compare(withCell(0, 2, 1.5 + 1e-13))).toBeUndefined());
  test('when sorted rows that tie change places', () => {
    expect(compare([ROWS[0], ROWS[2], ROWS[1], ROWS[3]], { sortedBy: ['id'] })).toBeUndefined();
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
  ])('by %s', (_, rows, message) => expect(compare(rows)).toBe(message));

  test('by order, where the query sorts', () => {
    expect(compare(ROWS.toReversed(), { sortedBy: ['id'] })).toBe('rows in a different order');
  });

  test('by their columns', () => {
    expect(difference(checksum(ROWS), checksum(ROWS, { columns: COLUMNS.slice(0, 2) }))).toMatch(/^columns /);
  });

  test('by one value in a million rows', () => {
    const rows = Array.from({ length: 1e6 }, (_, id) => [id, '', 3.5]);
    const [a, b] = [rows, rows.with(77, [77, '', 3.501])].map((all) => checksum(all, { batchRows: 1e5 }));
    expect(difference(a, b)).toBe('different values of mean');
  });
});
