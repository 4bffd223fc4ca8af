import type { Table, TableFile } from '../data/table.js';
import { pythonCommand } from '../harness/python.js';
import { nodeCommand } from '../harness/serve.js';
import type { Case, Entrant, Settings } from '../harness/suite.js';

const MILLRACE = nodeCommand(new URL('./millrace.js', import.meta.url));
const DUCKDB = nodeCommand(new URL('./duckdb.js', import.meta.url));

export interface Query {
  readonly name: string;
  /** In Spark's dialect. */
  readonly sql: string;
  /** Where DuckDB needs other words, or is faster with its own idiom. */
  readonly duckdb?: string;
  /** A Python expression that makes a lazy frame from the tables, `pl` and `col`. */
  readonly polars: string;
  /** Tables that are in memory before the timing starts. The largest comes first. */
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
  /** In the engine's own language. */
  readonly text: string;
  readonly cached: readonly TableFile[];
  readonly files: readonly TableFile[];
  readonly makesTable: boolean;
  readonly sortedBy: readonly string[];
  readonly workers: number;
  readonly memoryLimit?: string;
}

export function queryCase(query: Query, { workers, python }: Pick<Settings, 'workers' | 'python'>): Case {
  const { name, sql, cached = [], files = [], makesTable = false, sortedBy = [] } = query;
  const entrant = (engine: string, command: readonly string[], text: string): Entrant => ({
    engine,
    command,
    input: { text, cached, files, makesTable, sortedBy, workers } satisfies QueryInput,
    keeps: cached.length > 0 ? `${cached[0].path} on ${workers}` : undefined,
  });
  return {
    name,
    tables: [...cached, ...files],
    sortedBy,
    entrants: [
      entrant('Millrace', MILLRACE, sql),
      entrant('DuckDB', DUCKDB, query.duckdb ?? sql),
      entrant('Polars', pythonCommand(python, 'polars_queries'), query.polars),
      entrant('Spark', pythonCommand(python, 'spark_queries'), sql),
    ],
  };
}
