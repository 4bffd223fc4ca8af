import { join } from 'node:path';
import { udf } from '@millrace/core';
import { readPostgres, writePostgres } from '@millrace/postgres';
import { expect, test } from 'vitest';
import { testFolder, waitUntil } from '../../core/test/faults/processes.js';
import { FUNCTIONS } from '../../core/test/faults/workers.js';
import { startServer } from './server.js';

const { url, sql, session, warnings, ourConnections } = await startServer();
const failAt = udf({ module: FUNCTIONS, export: 'failAt' }, 'long');
const ROWS = 200_000;

/** Copies `source` through a function that ends its worker `times` times, in the middle of a partition's COPY. */
async function copy(table, times) {
  const source = await readPostgres(session, { url, table: 'source', partitionColumn: 'id', numPartitions: 2 });
  const fault = { at: 0.6 * ROWS, times, how: 'exit', log: join(testFolder(), 'log') };
  await writePostgres(source.select(failAt('id', fault).as('id'), 'padding'), { url, table });
}

await sql(`create table source as select id::bigint, repeat('x', 100) as padding from generate_series(1, ${ROWS}) id`);

test('a read and a write whose worker dies copy each row once, and leave no connection', async () => {
  await copy('whole', 2);
  expect(warnings).toEqual([expect.stringContaining('Its task was run again')]);
  expect(await sql('select count(*)::int, count(distinct id)::int from whole')).toEqual([[ROWS, ROWS]]);
  await waitUntil(async () => (await ourConnections()).length === 0);
});

test('if it keeps dying, nothing is written', async () => {
  await expect(copy('never', 9)).rejects.toMatchObject({ code: 'WORKER_FAILED' });
  expect(await sql("select to_regclass('never')")).toEqual([[null]]);
  await waitUntil(async () => (await ourConnections()).length === 0);
});
