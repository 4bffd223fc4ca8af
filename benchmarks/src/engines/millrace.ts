import { createSession, type DataFrame, type Row } from '@millrace/core';
import type { TableFile } from '../data/table.js';
import { type Cell, type Checksum, ChecksumBuilder } from '../harness/checksum.js';
import { serve, type Trial } from '../harness/serve.js';
import { MILLRACE_VERSION } from './millrace-version.js';
import type { QueryInput } from './query.js';

const CHECKED_AT_ONCE = 2048;

async function open({ sql, cached, files, sortedBy, workers, memoryLimit }: QueryInput): Promise<Trial<DataFrame>> {
  const session = createSession({ workers, memoryLimit, progress: false });
  // With default options, so Millrace detects the schema that its peers are told.
  const read = ({ format, path }: TableFile) => session.read[format](path);
  for (const table of cached) (await materialise(await read(table))).createOrReplaceTempView(table.name);
  return {
    version: MILLRACE_VERSION,
    peakCoversAnswer: memoryLimit !== undefined,
    async run() {
      for (const table of files) (await read(table)).createOrReplaceTempView(table.name);
      return materialise(session.sql(sql));
    },
    release: (result) => result.unpersist(),
    answer: async (result) => ({ checksum: await checksum(result, sortedBy) }),
  };
}

async function materialise(frame: DataFrame): Promise<DataFrame> {
  const cached = frame.cache();
  await cached.count();
  return cached;
}

async function checksum(result: DataFrame, sortedBy: readonly string[]): Promise<Checksum> {
  const columns = result.columns.map((name) => ({ name, isFloat: ['double', 'float'].includes(result.schema[name]) }));
  const builder = new ChecksumBuilder(columns, sortedBy);
  const rows: Row[] = [];
  const flush = () => {
    builder.add(columns.map(({ name }) => rows.map((row) => row[name] as Cell)));
    rows.length = 0;
  };
  for await (const row of result) if (rows.push(row) === CHECKED_AT_ONCE) flush();
  flush();
  return builder.build();
}

await serve(open);
