import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Session } from '../../dist/api/session.js';
import { testFolder } from './processes.js';
import { expectSameAfterKills, watchedSession } from './workers.js';

const ROWS = 40_000;
const LONG = { timeout: 600_000 };

// Small tasks, so that each job has several stages of many.
const tuning = { inlineRows: 0, reduceRows: 4096, mapRows: 8192, broadcastRows: 1000 };
const watched = watchedSession((options) => new Session(options, tuning));
const { session } = watched;
const facts = session
  .range(ROWS)
  .repartition(12)
  .selectExpr('id', 'id * 7919 % 20011 as key', 'rand(3) as value', "concat('text ', id % 977) as text");

const digest = (data) => createHash('sha256').update(data).digest('hex');
const summarise = (rows) => ({ rows: rows.length, digest: digest(JSON.stringify(rows)) });

test('a join gives the same rows', LONG, async () => {
  const keys = session.range(24_000).selectExpr('id as key', 'id % 100 as class');
  const joined = facts.join(keys, 'key', 'full');
  const { rows } = await expectSameAfterKills(watched, () => joined.collect(), summarise);
  expect(rows).toBe(ROWS + 24_000 - 20_011);
});

test('a sort gives the same rows', LONG, async () => {
  const sorted = facts.orderBy('text', 'key');
  expect((await expectSameAfterKills(watched, () => sorted.collect(), summarise)).rows).toBe(ROWS);
});

test('a write gives the same files, and no others', LONG, async () => {
  const folder = testFolder();
  const write = async () => {
    const parts = facts.selectExpr('*', 'id % 3 as third');
    await parts.write.parquet(join(folder, 'parts'), { mode: 'overwrite', partitionBy: ['third'] });
    await facts.write.csv(join(folder, 'one.csv'), { mode: 'overwrite' });
  };
  const read = () =>
    readdirSync(folder, { recursive: true })
      .sort()
      .map((name) => [
        name.replace(/part-\w+-/, 'part-'),
        statSync(join(folder, name)).isFile() && digest(readFileSync(join(folder, name))),
      ]);
  await expectSameAfterKills(watched, write, read);
  expect(await (await session.read.parquet(join(folder, 'parts'))).count()).toBe(ROWS);
  expect(await (await session.read.csv(join(folder, 'one.csv'))).count()).toBe(ROWS);
});
