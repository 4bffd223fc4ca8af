import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { groupbyTable } from '../../dist/data/groupby.js';
import { joinTables } from '../../dist/data/join.js';

const dataFolder = mkdtempSync(join(tmpdir(), 'millrace-h2o-'));
afterAll(() => rmSync(dataFolder, { recursive: true }));

function columnsOf(table) {
  table.generate();
  const lines = readFileSync(table.path, 'utf8').trimEnd().split('\n');
  const [header, ...rows] = lines.map((line) => line.split(','));
  return Object.fromEntries(header.map((name, index) => [name, rows.map((row) => row[index])]));
}

test('the groupby keys have few and many values', () => {
  const columns = columnsOf(groupbyTable({ rows: 40_000, dataFolder, shape: 'plain' }));
  const distinct = Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, new Set(values).size]));
  expect(distinct).toMatchObject({ id1: 20, id2: 20, id3: 400, id4: 20, id5: 20, id6: 400, v1: 5, v2: 15 });
  expect(columns.v3).toHaveLength(40_000);
});

test('90% of the rows of x match one row of each other table', () => {
  const { x, small, medium, big } = joinTables({ rows: 20_000, dataFolder, shape: 'plain' });
  const left = columnsOf(x);
  for (const [table, key, rows] of [
    [small, 'id1', 10],
    [medium, 'id2', 20],
    [medium, 'id5', 20],
    [big, 'id3', 20_000],
  ]) {
    const values = columnsOf(table)[key];
    const keys = new Set(values);
    expect([values.length, keys.size]).toEqual([rows, rows]);
    expect(left[key].filter((value) => keys.has(value))).toHaveLength(18_000);
  }
});
