import { join } from 'node:path';
import { createSession, type DataFrame, type Session } from '@millrace/core';
import type { TableFile } from '../data/table.js';
import { SCRATCH_VARIABLE } from '../harness/protocol.js';
import { serve, type Trial } from '../harness/serve.js';
import { MILLRACE_VERSION } from './millrace-version.js';
import { watchParallelism } from './parallelism.js';
import type { QueryInput } from './query.js';

let kept: Session | undefined;
const loaded = new Set<string>();

async function open({ text, cached, files, workers, memoryLimit }: QueryInput): Promise<Trial<DataFrame>> {
  kept ??= createSession({ workers, memoryLimit, progress: false });
  const session = kept;
  // With default options, so Millrace detects the schema that its peers are told. It would skip a row of nulls.
  const read = ({ format, path, hasNulls }: TableFile) =>
    format === 'csv' && hasNulls ? session.read.csv(path, { keepEmptyRows: true }) : session.read[format](path);
  for (const table of cached.filter(({ path }) => !loaded.has(path))) {
    (await materialise(await read(table))).createOrReplaceTempView(table.name);
    loaded.add(table.path);
  }

  async function run(): Promise<DataFrame> {
    for (const table of files) (await read(table)).createOrReplaceTempView(table.name);
    return materialise(session.sql(text));
  }

  return {
    version: MILLRACE_VERSION,
    peakCoversAnswer: memoryLimit !== undefined,
    run,
    release: (result) => result.unpersist(),
    async answer(result) {
      const file = join(process.env[SCRATCH_VARIABLE] as string, 'result.parquet');
      await result.write.parquet(file, { compression: 'none' });
      result.unpersist();
      globalThis.gc?.();
      // Watching makes operators measure themselves, so it has a run of its own.
      const watched = await watchParallelism(session, run);
      watched.result.unpersist();
      return { resultFiles: [file], parallelism: watched.parallelism };
    },
  };
}

async function materialise(frame: DataFrame): Promise<DataFrame> {
  const cached = frame.cache();
  await cached.count();
  return cached;
}

await serve(open);
