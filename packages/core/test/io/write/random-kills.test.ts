import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testSession } from '../frames.js';
import { scratchFolder } from '../scratch-folder.js';

const { session } = testSession();
const { folder } = scratchFolder();
const SCRIPT = fileURLToPath(new URL('../../fixtures/formats/overwrite-for-ever.mjs', import.meta.url));
const KILLS = Number(process.env.MILLRACE_KILL_RUNS ?? 3);
const SEED = Number(process.env.MILLRACE_FUZZ_SEED ?? 1);
const ROWS = 2000;

/** Kills a writer some time after its first write, and gives the last generation that it had reported. */
async function killWriter(path, partitionBy, milliseconds) {
  const writer = spawn(process.execPath, [SCRIPT, path, `${ROWS}`, ...partitionBy], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(writer, 'close');
  let printed = '';
  writer.stdout.on('data', (text) => (printed += text));
  await Promise.race([once(writer.stdout, 'data'), closed]);
  await sleep(milliseconds);
  writer.kill('SIGKILL');
  expect(await closed).toEqual([null, 'SIGKILL']);
  return Number(printed.trim().split('\n').at(-1));
}

test.each([
  ['out.parquet', []],
  ['out', ['part']],
])(
  'a kill at any moment of overwriting %s leaves the old rows or the new, whole',
  { timeout: KILLS * 30_000 },
  async (name, partitionBy) => {
    const path = join(folder({}), name);
    for (const milliseconds of fc.sample(fc.noBias(fc.nat(200)), { seed: SEED, numRuns: KILLS })) {
      const last = await killWriter(path, partitionBy, milliseconds);
      (await session.read.parquet(path)).createOrReplaceTempView('found');
      const found = await session
        .sql('select generation, count(*) n, sum(id) ids from found group by generation')
        .collect();
      expect(found).toEqual([
        { generation: expect.toBeOneOf([last, last + 1]), n: ROWS, ids: (ROWS * (ROWS - 1)) / 2 },
      ]);
      // Each writer has cleared up after the one before.
      expect(readdirSync(dirname(path)).length).toBeLessThanOrEqual(2);
    }
  },
);
