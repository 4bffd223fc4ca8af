import { type DuckDBMaterializedResult, DuckDBTypeId, version } from '@duckdb/node-api';
import { type Cell, type Checksum, ChecksumBuilder } from '../harness/checksum.js';
import { serve, type Trial } from '../harness/serve.js';
import { connect, scan } from './duckdb-connection.js';
import type { QueryInput } from './query.js';

async function open(input: QueryInput): Promise<Trial<DuckDBMaterializedResult>> {
  const { sql, cached, files, makesTable, sortedBy, workers } = input;
  const { connection } = await connect({ threads: String(workers) });
  for (const table of cached) await connection.run(`create table ${table.name} as from ${scan(table)}`);
  for (const table of files) await connection.run(`create view ${table.name} as from ${scan(table)}`);
  return {
    version: version().replace(/^v/, ''),
    // `run` materialises the result in DuckDB's memory and converts none of it, which is faster than making a table.
    run: () => connection.run(makesTable ? `create table result as ${sql}` : sql),
    release: () => connection.run('drop table if exists result'),
    async answer(result) {
      return { checksum: await checksum(makesTable ? await connection.run('from result') : result, sortedBy) };
    },
  };
}

async function checksum(result: DuckDBMaterializedResult, sortedBy: readonly string[]): Promise<Checksum> {
  const columns = result.columnNames().map((name, index) => ({
    name,
    isFloat: [DuckDBTypeId.DOUBLE, DuckDBTypeId.FLOAT].includes(result.columnTypeId(index)),
  }));
  const builder = new ChecksumBuilder(columns, sortedBy);
  for await (const chunk of result) builder.add(chunk.getColumns() as Cell[][]);
  return builder.build();
}

await serve(open);
