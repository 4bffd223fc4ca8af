import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test } from 'vitest';
import { AS_IF_LARGE, testSession } from '../support/sessions.js';
import { randomQuery, randomRows, TABLES } from './random-subqueries.js';

const FIRST_SEED = Number(process.env.MILLRACE_FUZZ_SEED ?? 0);
const QUERIES = Number(process.env.MILLRACE_FUZZ_COUNT ?? 60);

const sessions = [testSession(), testSession({}, { optimizes: false }), testSession({ workers: 2 }, AS_IF_LARGE)];
const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
afterAll(() => duckdb.closeSync());

for (const [at, name] of TABLES.entries()) {
  const rows = randomRows(FIRST_SEED + at, name === 'nothing' ? 0 : 7);
  for (const session of sessions) session.createDataFrame(rows, { x: 'int', y: 'int' }).createOrReplaceTempView(name);
  await duckdb.run(`CREATE TABLE "${name}" (x int, y int)`);
  for (const { x, y } of rows) await duckdb.run(`INSERT INTO "${name}" VALUES (${x}, ${y})`);
}

const sorted = (rows) => rows.map(({ x, y }) => `${x} ${y}`).sort();

test('random nested and correlated subqueries give the rows that DuckDB gives', async () => {
  let compared = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + QUERIES; seed++) {
    const sql = randomQuery(seed);
    const actual = await sessions[seed % sessions.length].sql(sql).collect();
    // DuckDB refuses some correlations below outer joins.
    const expected = await duckdb.runAndReadAll(sql).catch(() => undefined);
    if (expected === undefined) continue;
    expect.soft(sorted(actual), `${seed}: ${sql}`).toEqual(sorted(expected.getRowObjects()));
    compared++;
  }
  expect(compared).toBeGreaterThan(0.7 * QUERIES);
});
