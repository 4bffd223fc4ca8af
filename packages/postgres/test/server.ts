import { createSession } from '@millrace/core';
import { startPostgres } from '@millrace/services/postgres';
import pg from 'pg';
import { afterAll } from 'vitest';

export const PASSWORD = 'opensesame';

/** A real server on loopback, a client of it, and a session, for the tests of one file. */
export async function startServer() {
  const { url, port, stop } = await startPostgres({ password: PASSWORD, settings: { timezone: 'Asia/Tokyo' } });
  const client = new pg.Client(url);
  await client.connect();
  const warnings: string[] = [];
  const session = createSession({ workers: 2, bigint: false, onWarning: (message) => warnings.push(message) });
  afterAll(async () => {
    await session.stop();
    await client.end();
    await stop();
  });
  const sql = async (text) => (await client.query({ text, rowMode: 'array' })).rows;
  const ourConnections = () => sql("select pid, query from pg_stat_activity where application_name like 'millrace%'");
  return { url, port, sql, session, warnings, ourConnections };
}
