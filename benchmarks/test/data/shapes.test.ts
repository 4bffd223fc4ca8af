import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ratingsTables } from '../../dist/data/ratings.js';
import { ensureTable } from '../../dist/data/table.js';

const dataFolder = mkdtempSync(join(tmpdir(), 'millrace-shapes-'));
afterAll(() => rmSync(dataFolder, { recursive: true }));

async function rowsOf(shape, name = 'ratings') {
  const table = ratingsTables({ rows: 20_000, dataFolder, shape })[name];
  await ensureTable(table);
  expect(statSync(table.path).size).toBeLessThan(table.bytes);
  const [, ...lines] = readFileSync(table.path, 'utf8').trimEnd().split('\n');
  return lines.map((line) => line.split(','));
}

test('shuffled rows are the same rows, no longer in order of user', async () => {
  const [plain, shuffled] = [await rowsOf('plain'), await rowsOf('shuffled')];
  expect(shuffled.toSorted()).toEqual(plain.toSorted());
  expect(shuffled.slice(1).filter(([user], row) => user === shuffled[row][0]).length).toBeLessThan(2000);
});

test.each([
  ['sparse', /^\d{12,19}$/],
  ['text', /^id-\d+$/],
])('%s ids are as many as before, and still join', async (shape, form) => {
  const idsOf = (rows, column) => new Set(rows.map((row) => row[column]));
  const [rated, movies] = [idsOf(await rowsOf(shape), 1), idsOf(await rowsOf(shape, 'movies'), 0)];
  expect(rated.size).toBe(idsOf(await rowsOf('plain'), 1).size);
  expect([...rated].filter((id) => !form.test(id) || !movies.has(id))).toEqual([]);
});

test('a tenth of each column is null, independently of the others', async () => {
  const rows = await rowsOf('nulls');
  const share = (...columns) =>
    rows.filter((row) => columns.every((column) => row[column] === '')).length / rows.length;
  for (const column of [0, 1, 2, 3]) expect(Math.abs(share(column) - 0.1)).toBeLessThan(0.01);
  expect(share(0, 1)).toBeCloseTo(0.01, 2);
});
