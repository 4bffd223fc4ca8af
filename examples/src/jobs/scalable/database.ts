import { randomBytes } from 'node:crypto';
import type { DataFrame } from '@millrace/core';
import { writePostgres } from '@millrace/postgres';
import { startPostgres } from '@millrace/services/postgres';
import pg from 'pg';

/** A place for this run's tables. They have names of their own, and no other table is ever changed or dropped. */
export interface Database {
  readonly url: string;
  /** What this run calls `name` in the database. */
  table(name: string): string;
  /** Makes a table, with an index if `indexed` names a column. */
  write(name: string, rows: DataFrame, indexed?: string): Promise<void>;
  close(): Promise<void>;
}

/** The database at `given`, or else a throwaway server. */
export async function openDatabase(given: string | undefined): Promise<Database> {
  const { url, stop } = given === undefined ? await startPostgres() : { url: given, stop: undefined };
  const prefix = `millrace_${randomBytes(4).toString('hex')}_`;
  const table = (name: string) => prefix + name;
  const made: string[] = [];

  async function execute(statement: string): Promise<void> {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  }

  async function write(name: string, rows: DataFrame, indexed?: string): Promise<void> {
    await writePostgres(rows, { url, table: table(name), mode: 'error' });
    made.push(table(name));
    if (indexed) await execute(`create index on ${table(name)} (${pg.escapeIdentifier(indexed)})`);
  }

  async function close(): Promise<void> {
    process.off('SIGINT', onInterrupt);
    if (stop) await stop();
    else if (made.length > 0) await execute(`drop table ${made.splice(0).join(', ')}`);
  }

  const onInterrupt = () => close().finally(() => process.exit(130));
  process.on('SIGINT', onInterrupt);
  return { url, table, write, close };
}
