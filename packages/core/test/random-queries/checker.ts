import type { Session } from '@millrace/core';
import type { Relation } from './context.js';
import { DuckDb } from './duckdb.js';
import { difference, type Rows } from './results.js';
import { written } from './sql-text.js';
import { COLUMNS, type Table } from './tables.js';
import { typeName } from './types.js';

export interface Fault {
  /** The name of the session. */
  readonly session: string;
  /** An error's code, or what is wrong with the result. It stays the same while a case shrinks. */
  readonly kind: string;
  readonly detail: string;
}

export interface Verdict {
  readonly fault?: Fault;
  /** Where DuckDB fails, the sessions are only held against each other. */
  readonly hasOracle: boolean;
  readonly rows: number;
}

const SCHEMA = Object.fromEntries(COLUMNS.map(({ name, type }) => [name, typeName(type)]));

/** Runs a query in each session and in DuckDB. */
export class Checker {
  readonly duckdb = new DuckDb();
  readonly #sessions: Readonly<Record<string, Session>>;
  #tables?: readonly Table[];

  constructor(sessions: Readonly<Record<string, Session>>) {
    this.#sessions = sessions;
  }

  async check(tables: readonly Table[], query: Relation, names = Object.keys(this.#sessions)): Promise<Verdict> {
    this.#load(tables);
    const ask = (optimize: boolean) => this.duckdb.run(tables, written(query.text, 'duck'), { optimize });
    let expected = await ask(true);
    if (expected instanceof Error) expected = await ask(false);
    const hasOracle = !(expected instanceof Error);

    for (const session of names) {
      const failed = (kind: string, detail: string) => ({ fault: { session, kind, detail }, hasOracle, rows: 0 });
      const actual = await run(this.#sessions[session], query);
      if (actual instanceof Error) return failed(actual.code ?? actual.name, actual.message);
      if (expected instanceof Error) expected = actual;
      const found = difference(query, actual, expected);
      if (!found) continue;
      // DuckDB's optimizer has faults too, so its plain plan gets a say, unless one of our sessions has sided with it.
      const plain = session === names[0] ? await ask(false) : expected;
      if (plain instanceof Error || difference(query, actual, plain)) return failed('wrong rows', found);
      expected = plain;
    }
    return { hasOracle, rows: (expected as Rows).length };
  }

  #load(tables: readonly Table[]): void {
    if (tables === this.#tables) return;
    this.#tables = tables;
    for (const { name, rows } of tables) {
      const objects = rows.map((row) => Object.fromEntries(COLUMNS.map((column, index) => [column.name, row[index]])));
      for (const session of Object.values(this.#sessions))
        session.createDataFrame(objects, SCHEMA).createOrReplaceTempView(name);
    }
  }
}

async function run(session: Session, { text, columns }: Relation): Promise<Rows | (Error & { code?: string })> {
  try {
    const frame = session.sql(written(text, 'spark'));
    const actual = Object.entries(frame.schema).join(' ');
    const expected = columns.map(({ name, type }) => [name, typeName(type)]).join(' ');
    if (actual !== expected) return Object.assign(new Error(`${actual} for ${expected}`), { code: 'wrong schema' });
    return (await frame.collect()).map((row) => columns.map(({ name }) => row[name]));
  } catch (error) {
    return error;
  }
}
