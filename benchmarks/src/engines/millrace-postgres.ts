import { createSession } from '@millrace/core';
import { readPostgres, writePostgres } from '@millrace/postgres';
import { serve } from '../harness/serve.js';
import { MILLRACE_VERSION } from './millrace-version.js';
import { type TransferInput, transferTrial } from './postgres-transfer.js';

await serve((input: TransferInput) => {
  const session = createSession({ workers: input.workers, progress: false });
  const { name: table, path: source } = input.source;
  return transferTrial(input, {
    version: MILLRACE_VERSION,
    load: async (url) => writePostgres(await session.read.csv(source), { url, table, mode: 'overwrite' }),
    unload: async (url, path) => (await readPostgres(session, { url, table })).write.csv(path, { mode: 'overwrite' }),
  });
});
