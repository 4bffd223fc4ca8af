import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { findBinaries } from '../dist/postgres/binaries.js';
import { installedBinaries, startPostgres } from '../dist/postgres/start.js';

async function show(url, setting) {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client.query('select current_setting($1) as value', [setting]);
  await client.end();
  return rows[0].value;
}

async function servesAndCleansUp(binaries) {
  const server = await startPostgres({ binaries, password: 'p@ss/word', settings: { timezone: 'Asia/Tokyo' } });
  expect(await show(server.url, 'timezone')).toBe('Asia/Tokyo');
  expect(await show(server.url, 'listen_addresses')).toBe('127.0.0.1');
  await expect(show(server.url.replace('word', 'w'), 'port')).rejects.toThrow('password authentication failed');
  const folder = dirname(await show(server.url, 'data_directory'));
  await server.stop();
  await server.stop();
  expect(existsSync(folder)).toBe(false);
  await expect(show(server.url, 'port')).rejects.toThrow('ECONNREFUSED');
}

test.skipIf(!installedBinaries())('an installed PostgreSQL is preferred, and serves', async () => {
  expect(findBinaries('')).toBe(installedBinaries());
  await servesAndCleansUp(installedBinaries());
});

test('the embedded PostgreSQL serves', () => servesAndCleansUp('embedded'));

test.runIf(process.getuid?.() === 0)('programs in a folder that only root can enter serve', async () => {
  const home = mkdtempSync(join(tmpdir(), 'millrace-home-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  cpSync(dirname(findBinaries('embedded')), join(home, 'native'), { recursive: true, verbatimSymlinks: true });
  await servesAndCleansUp(join(home, 'native', 'bin'));
});

test('a wrong folder or setting is named', async () => {
  await expect(startPostgres({ binaries: import.meta.dirname })).rejects.toThrow('does not hold initdb');
  await expect(startPostgres({ settings: { no_such_thing: 1 } })).rejects.toThrow('no_such_thing');
});

test.each(['ends', 'is killed'])('nothing is left when the process %s without stopping it', async (ending) => {
  const script = `
    const { startPostgres } = await import(${JSON.stringify(new URL('../dist/postgres/start.js', import.meta.url))});
    console.log((await startPostgres()).url);
    process.stdin.resume();`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], { stdio: ['pipe', 'pipe', 'inherit'] });
  const url = String(await once(child.stdout, 'data')).trim();
  const folder = dirname(await show(url, 'data_directory'));
  if (ending === 'ends') child.stdin.end();
  else child.kill('SIGKILL');
  await once(child, 'exit');
  await expect.poll(() => existsSync(folder), { timeout: 60_000 }).toBe(false);
  await expect(show(url, 'port')).rejects.toThrow('ECONNREFUSED');
});
