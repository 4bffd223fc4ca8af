import { mkdtempSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startPostgres } from '@millrace/services/postgres';
import type { TableFile } from '../data/table.js';
import { type Checksum, checksumOf, difference } from '../harness/checksum.js';
import type { Trial } from '../harness/serve.js';
import { scan, withConnection } from './duckdb-connection.js';

/** What an engine of the `postgres` suite is opened with. */
export interface TransferInput {
  readonly direction: 'in' | 'out';
  readonly source: TableFile;
  readonly workers: number;
}

/** One engine's ways into a table and out of it. */
export interface Transfers {
  readonly version: string;
  /** Replaces the table by the rows of the source. */
  load(url: string): Promise<unknown>;
  /** Replaces a CSV file by the rows of the table. */
  unload(url: string, path: string): Promise<unknown>;
}

/** Times one direction, on a server of its own. What has gone in and come out again must equal the source. */
export async function transferTrial({ direction, source }: TransferInput, engine: Transfers): Promise<Trial<unknown>> {
  // A vacuum after one engine's run would work during the other's.
  const { url } = await startPostgres({ settings: { autovacuum: 'off' } });
  const folder = mkdtempSync(join(dirname(source.path), '.unloaded-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'rows.csv');
  if (direction === 'out') await engine.load(url);
  return {
    version: engine.version,
    run: () => (direction === 'in' ? engine.load(url) : engine.unload(url, path)),
    async answer() {
      if (direction === 'in') await engine.unload(url, path);
      const checksum = await fileChecksum({ ...source, path });
      const found = difference(await fileChecksum(source), checksum);
      if (found) throw new Error(`The ratings did not come back as they went in: ${found}.`);
      return { checksum };
    },
  };
}

/** DuckDB reads the files, so that no engine checks itself. */
function fileChecksum(file: TableFile): Promise<Checksum> {
  return withConnection((connection) => checksumOf(connection, scan(file)));
}
