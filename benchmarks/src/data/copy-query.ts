import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { quote, withConnection } from '../engines/duckdb-connection.js';
import type { TableFile } from './table.js';

/** A peer writes the file, with its default settings, so that its layout cannot favour Millrace. */
export async function copyQuery(query: string, path: string, format: TableFile['format']): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  const partial = `${path}.${process.pid}.partial`;
  try {
    await withConnection((connection) => connection.run(`copy (${query}) to ${quote(partial)} (format ${format})`));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
