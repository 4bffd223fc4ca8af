import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { testFolder } from '../../packages/core/test/faults/processes.js';

const MAIN = fileURLToPath(new URL('../dist/soak/main.js', import.meta.url));

test('a short soak under a limit that spills leaves no file and no worker', () => {
  const args = ['--rows', '3k', '--fits', '1', '--memory-limit', '1KB', '--data', testFolder()];
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8' });
  expect(stdout, stderr).toContain('0 temporary files, 0 workers');
  expect(stdout).toMatch(/^ +40 +1 /m);
  expect(status).toBe(0);
});
