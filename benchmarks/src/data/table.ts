import { existsSync } from 'node:fs';

export type ColumnType = 'int' | 'double' | 'string';

/** A generated file, as an engine sees it. */
export interface TableFile {
  readonly name: string;
  readonly format: 'csv' | 'parquet';
  readonly path: string;
  readonly columns: Readonly<Record<string, ColumnType>>;
}

export interface Table extends TableFile {
  /** Writes the file, whole or not at all. */
  generate(): unknown;
}

/** Generates a table unless an earlier run has. */
export async function ensureTable(table: Table): Promise<void> {
  if (existsSync(table.path)) return;
  console.error(`Generating ${table.path}`);
  await table.generate();
}
