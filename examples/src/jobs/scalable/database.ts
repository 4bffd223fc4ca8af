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
  const closing = new AbortController();
  let writing: Promise<unknown> | undefined;

  async function execute(statement: string): Promise<void> {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  }

  async function write(name: string, rows: DataFrame, indexed?: string): Promise<void> {
    const options = { url, table: table(name), mode: 'error', signal: closing.signal } as const;
    writing = writePostgres(rows, options).then(() => made.push(table(name)));
    await writing;
    if (indexed) await execute(`create index on ${table(name)} (${pg.escapeIdentifier(indexed)})`);
  }

  async function cleanUp(): Promise<void> {
    // A write that is under way either makes its table or does not, before the tables are dropped.
    closing.abort();
    await Promise.allSettled([writing]);
    if (stop) await stop();
    else if (made.length > 0) await execute(`drop table ${made.join(', ')}`);
  }

  let closed: Promise<void> | undefined;
  function close(): Promise<void> {
    closed ??= cleanUp();
    return closed;
  }

  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => close().finally(() => process.exit(1)));
  return { url, table, write, close };
}
