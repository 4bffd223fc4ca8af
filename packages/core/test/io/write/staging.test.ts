import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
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

  test('when the process is killed as it writes', async () => {
    const path = await oldOutput(name);
    expect(writeWithFault(path, mode, 'write', 'kill').signal).toBe('SIGKILL');
    expect(await (await session.read.parquet(dirname(path))).count()).toBe(3);
    // Any later write to the path clears up, even one that is refused.
    await expect(session.range(1).write.parquet(path)).rejects.toMatchObject({ code: 'PATH_ALREADY_EXISTS' });
    await expectOldOutput(path);
  });
});

describe.each([
  ['overwrite', 10],
  ['append', 13],
])('a kill between the renames of a folder in mode %s', (mode, rows) => {
  async function interrupted() {
    const path = await oldOutput('out');
    expect(writeWithFault(path, mode, 'publish', 'kill').signal).toBe('SIGKILL');
    expect(existsSync(join(path, '_SUCCESS'))).toBe(false);
    return path;
  }

  function linkTo(path) {
    const link = join(folder({}), 'link');
    symlinkSync(path, link);
    return link;
  }

  test.each([
    ['the path', (path) => path],
    ['a glob in it', (path) => join(path, '*.parquet')],
    ['a glob over it', (path) => join(dirname(path), '*/*.parquet')],
    ['the folder above it', dirname],
    ['a link to it', linkTo],
  ])('is completed by a read of %s', async (_, sourceOf) => {
    const path = await interrupted();
    expect(await (await session.read.parquet(sourceOf(path))).count()).toBe(rows);
    expect(existsSync(join(path, '_SUCCESS'))).toBe(true);
  });

  test('is completed by the next write, which clears up', async () => {
    const path = await interrupted();
    await session.range(1).write.parquet(path, { mode: 'append' });
    expect(readdirSync(dirname(path))).toEqual(['out']);
    expect(await (await session.read.parquet(path)).count()).toBe(rows + 1);
  });
});

test('an append of no rows changes nothing', async () => {
  const path = await oldOutput('out');
  await session.range(0).write.parquet(path, { mode: 'append' });
  await expectOldOutput(path);
});
