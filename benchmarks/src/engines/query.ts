import { ensureTable, type Table, type TableFile } from '../data/table.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case } from '../harness/suite.js';

/** Each engine that runs SQL, with the command that starts it. A peer is one more file and one more line here. */
const ENGINES = {
  Millrace: nodeCommand(new URL('./millrace.js', import.meta.url)),
  DuckDB: nodeCommand(new URL('./duckdb.js', import.meta.url)),
};

export interface Query {
  readonly name: string;
  /** In Spark's dialect. */
  readonly sql: string;
  /** The same query for an engine that needs other words, or is faster with its own idiom. */
  readonly dialects?: { readonly [engine in keyof typeof ENGINES]?: string };
  /** Tables that are in memory before the timing starts. */
  readonly cached?: readonly Table[];
  /** Tables whose files are read within the timing. */
  readonly files?: readonly Table[];
  /** The result has to be a table that further queries can read. */
  readonly makesTable?: boolean;
  /** The columns of the result whose order is checked. */
  readonly sortedBy?: readonly string[];
}

/** What an engine's process is opened with. */
export interface QueryInput {
  readonly sql: string;
  readonly cached: readonly TableFile[];
  readonly files: readonly TableFile[];
  readonly makesTable: boolean;
  readonly sortedBy: readonly string[];
  readonly workers: number;
  readonly memoryLimit?: string;
}

export function queryCase(query: Query, workers: number): Case {
  const { name, cached = [], files = [], makesTable = false, sortedBy = [] } = query;
  return {
    name,
    entrants: Object.entries(ENGINES).map(([engine, command]) => {
      const sql = query.dialects?.[engine as keyof typeof ENGINES] ?? query.sql;
      return { engine, command, input: { sql, cached, files, makesTable, sortedBy, workers } satisfies QueryInput };
    }),
    async prepare() {
      for (const table of [...cached, ...files]) await ensureTable(table);
    },
  };
}
