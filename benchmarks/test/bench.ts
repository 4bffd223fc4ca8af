import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

/** `npm run bench` as npm runs it, in another folder than the user's, which is a temporary one. */
export function benchInFolder(environment = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const env = { ...process.env, INIT_CWD: folder, MILLRACE_BENCH_DATA: 'data', ...environment };
  return {
    folder,
    bench: (...args) => spawnSync(process.execPath, [MAIN, '--out', 'out', ...args], { env, encoding: 'utf8' }),
    results: () => JSON.parse(readFileSync(join(folder, 'out/results.json'), 'utf8')),
  };
}
