import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import type { Rows } from './results.js';
import { joined, written } from './sql-text.js';
import { COLUMNS, type Table } from './tables.js';
import { literal, TYPES } from './types.js';

const SETTINGS = { threads: '1', default_null_order: 'nulls_first_on_asc_last_on_desc' };

export class DuckDb {
  #open?: { instance: DuckDBInstance; connection: DuckDBConnection; tables: readonly Table[] };
  #last?: { tables: readonly Table[]; text: string; optimize: boolean; rows: Rows };

  /** Gives the error where DuckDB cannot run the query. */
  async run(tables: readonly Table[], text: string, { optimize }: { optimize: boolean }): Promise<Rows | Error> {
    const last = this.#last;
    if (last?.tables === tables && last.text === text && last.optimize === optimize) return last.rows;
    const connection = await this.#connect(tables);
    try {
      await connection.run(`pragma ${optimize ? 'enable' : 'disable'}_optimizer`);
      this.#last = { tables, text, optimize, rows: (await connection.runAndReadAll(text)).getRowsJS() };
      return this.#last.rows;
    } catch (error) {
      // After an internal error, a database refuses all queries.
      this.close();
      return error;
    }
  }

  close(): void {
    this.#open?.connection.closeSync();
    this.#open?.instance.closeSync();
    this.#open = undefined;
  }

  async #connect(tables: readonly Table[]): Promise<DuckDBConnection> {
    if (this.#open?.tables === tables) return this.#open.connection;
    const instance = this.#open?.instance ?? (await DuckDBInstance.create(':memory:', SETTINGS));
    const connection = this.#open?.connection ?? (await instance.connect());
    const schema = COLUMNS.map(({ name, type }) => `${name} ${TYPES[type].duck}`).join(', ');
    for (const { name, rows } of tables) {
      await connection.run(`create or replace table ${name} (${schema})`);
      const tuples = rows.map((row) =>
        written(joined(COLUMNS.map(({ type }, index) => literal(type, row[index]))), 'duck'),
      );
      if (rows.length > 0) await connection.run(`insert into ${name} values (${tuples.join('), (')})`);
    }
    this.#open = { instance, connection, tables };
    return connection;
  }
}
