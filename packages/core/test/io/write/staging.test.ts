import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { testSession } from '../frames.js';
import { scratchFolder } from '../scratch-folder.js';

const { session } = testSession();
const { folder } = scratchFolder();
const SCRIPT = fileURLToPath(new URL('../../fixtures/formats/faulty-write.mjs', import.meta.url));

async function oldOutput(name) {
  const path = join(folder({}), name);
  await session.range(3).write.parquet(path);
  return path;
}

async function expectOldOutput(path) {
  expect(await (await session.read.parquet(path)).collect()).toEqual([{ id: 0 }, { id: 1 }, { id: 2 }]);
  expect(readdirSync(dirname(path))).toHaveLength(1);
  expect(existsSync(join(path, '_SUCCESS'))).toBe(!path.endsWith('.parquet'));
}

const writeWithFault = (...args) => spawnSync(process.execPath, [SCRIPT, ...args], { encoding: 'utf8' });

describe.each([
  ['out.parquet', 'overwrite'],
  ['out.parquet', 'append'],
  ['out', 'overwrite'],
  ['out', 'append'],
])('%s in mode %s stays whole', (name, mode) => {
  test('when a late task fails', async () => {
    const path = await oldOutput(name);
    const failing = session.range(2_000_000).selectExpr('cast(1 / (id - 1999999) as long) as id');
    await expect(failing.write.parquet(path, { mode })).rejects.toMatchObject({ code: 'DIVIDE_BY_ZERO' });
    await expectOldOutput(path);
  });

  test('when the job is cancelled', async () => {
    const path = await oldOutput(name);
    const writing = session.range(2e9).write.parquet(path, { mode, signal: AbortSignal.timeout(50) });
    await expect(writing).rejects.toMatchObject({ code: 'OPERATION_CANCELED' });
    await expectOldOutput(path);
  });

  test.each(['write', 'publish'])('when the disk is full at the %s', async (moment) => {
    const path = await oldOutput(name);
    expect(writeWithFault(path, mode, moment, 'full').stdout).toContain(`Cannot write ${path}: the disk is full`);
    await expectOldOutput(path);
  });

  test.each(['write', 'publish'])('when the process is killed at the %s', async (moment) => {
    const path = await oldOutput(name);
    expect(writeWithFault(path, mode, moment, 'kill').signal).toBe('SIGKILL');
    if (moment === 'write') expect(await (await session.read.parquet(dirname(path))).count()).toBe(3);
    else expect(existsSync(join(path, '_SUCCESS'))).toBe(false);
    // Any later write to the path clears up, even one that is refused.
    await expect(session.range(1).write.parquet(path)).rejects.toMatchObject({ code: 'PATH_ALREADY_EXISTS' });
    await expectOldOutput(path);
  });
});
