import { DuckDBInstance } from '@duckdb/node-api';
import { toLong } from '../../dist/columnar/long.js';

const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();

export const duckRun = (sql: string) => connection.run(sql);

/** Each column of a query, with its values as our engine holds them. */
export async function duckColumns(sql: string) {
  const result = await connection.runAndReadAll(sql);
  const columns = result.getColumns();
  return Object.fromEntries(result.columnNames().map((name, at) => [name, (columns[at] ?? []).map(toValue)]));
}

function toValue(value) {
  if (typeof value === 'bigint') return toLong(value);
  if (value === null || typeof value !== 'object') return value;
  switch (value.constructor.name.replace(/^DuckDB|Value$/g, '')) {
    case 'List':
      return value.items.map(toValue);
    case 'Struct':
      return Object.values(value.entries).map(toValue);
    case 'Map':
      return value.entries.map((entry) => [toValue(entry.key), toValue(entry.value)]);
    case 'Blob':
      return Uint8Array.from(value.bytes);
    case 'Decimal':
      return Number(value.toString());
    case 'Date':
      return value.days;
    case 'Timestamp':
    case 'TimestampTZ':
      return toLong(value.micros);
    default:
      return value.toString();
  }
}
