import type { DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import type { TableFile } from '../data/table.js';

const TYPES = { int: 'integer', long: 'bigint', double: 'double', string: 'varchar' };

export async function connect(
  settings: Record<string, string> = {},
): Promise<{ instance: DuckDBInstance; connection: DuckDBConnection }> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', settings);
  return { instance, connection: await instance.connect() };
}

export async function withConnection<T>(use: (connection: DuckDBConnection) => Promise<T>): Promise<T> {
  const { connection, instance } = await connect();
  try {
    return await use(connection);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Reads a file by its declared schema, with nothing left to detect. */
export function scan({ format, path, columns }: TableFile): string {
  if (format === 'parquet') return `read_parquet(${quote(path)})`;
  const types = Object.entries(columns).map(([name, type]) => `${quote(name)}: '${TYPES[type]}'`);
  const dialect = `header = true, delim = ',', quote = '"', escape = '"'`;
  return `read_csv(${quote(path)}, auto_detect = false, ${dialect}, columns = {${types.join(', ')}})`;
}
