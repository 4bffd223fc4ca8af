import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const SERVE = fileURLToPath(new URL('../dist/serve.js', import.meta.url));

test('the serving benchmark runs at a tiny size, and meets no error', async () => {
  const sizes = ['--items', '200', '--rank', '4', '--clients', '3', '--seconds', '1'];
  const { stdout } = await promisify(execFile)(process.execPath, [SERVE, ...sizes]);
  expect(stdout).toContain('200 generated items at rank 4, 3 clients');
  expect(stdout).toMatch(/all │ +\d+ │ +0 │/);
});
