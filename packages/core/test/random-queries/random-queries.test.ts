// MILLRACE_RANDOM_QUERIES sets how many queries run, and MILLRACE_RANDOM_SEED the number of the first.
import { afterAll, expect, test } from 'vitest';
import { ALWAYS_SPILLS, AS_IF_LARGE, NO_BROADCAST, TINY_TASKS, testSession } from '../support/sessions.js';
import { Checker } from './checker.js';
import { Choices } from './choices.js';
import { randomQuery } from './queries.js';
import { shrink } from './shrink.js';
import { written } from './sql-text.js';
import { randomTables, type Table } from './tables.js';

const COUNT = Number(process.env.MILLRACE_RANDOM_QUERIES ?? 100);
const FIRST = Number(process.env.MILLRACE_RANDOM_SEED ?? 0);
const QUERIES_PER_TABLES = 10;
const MOST_FAULTS = 5;

const options = { bigint: true, workers: 2 };
const IN_THIS_THREAD = { inlineRows: Infinity };
const checker = new Checker({
  'one partition': testSession(options),
  'optimizer off': testSession(options, { optimizes: false }),
  'many partitions': testSession(options, { ...AS_IF_LARGE, ...IN_THIS_THREAD }),
  'shuffled on workers': testSession(options, { ...AS_IF_LARGE, ...NO_BROADCAST }),
  'spilling on a worker': testSession({ ...options, ...ALWAYS_SPILLS }, AS_IF_LARGE),
  'spilling, with buckets cut up': testSession(
    { ...options, ...ALWAYS_SPILLS },
    { ...AS_IF_LARGE, ...TINY_TASKS, ...IN_THIS_THREAD },
  ),
});
afterAll(() => checker.duckdb.close());

/** Half of all random queries give no rows, which proves little. Such a query is drawn again, twice at most. */
async function drawQuery(seed: number, tables: readonly Table[]) {
  for (let attempt = 0; ; attempt++) {
    const choices = Choices.seeded(`query ${seed} ${attempt}`);
    const query = randomQuery(choices, tables);
    const rows = await checker.duckdb.run(tables, written(query.text, 'duck'), { optimize: true });
    if (attempt === 2 || rows instanceof Error || rows.length > 0) return { query, tape: choices.tape };
  }
}

test(`${COUNT} random queries agree with DuckDB, however they are planned`, {
  timeout: 120_000 + COUNT * 1000,
}, async () => {
  const faults: string[] = [];
  let [unchecked, withRows] = [0, 0];
  let tables: Table[];
  for (let seed = FIRST; seed < FIRST + COUNT && faults.length < MOST_FAULTS; seed++) {
    if (seed === FIRST || seed % QUERIES_PER_TABLES === 0) {
      tables = randomTables(Choices.seeded(`tables ${Math.floor(seed / QUERIES_PER_TABLES)}`));
    }
    const { query, tape } = await drawQuery(seed, tables);
    const { fault, hasOracle, rows } = await checker.check(tables, query);
    if (fault) faults.push(`Seed ${seed}: ${await shrink(checker, tables, tape, fault)}`);
    if (!hasOracle) unchecked++;
    if (rows > 0) withRows++;
  }
  if (faults.length > 0) expect.fail(faults.join('\n\n'));
  expect(unchecked).toBeLessThanOrEqual(COUNT / 100);
  expect(withRows).toBeGreaterThanOrEqual(Math.floor(COUNT / 2));
});
