import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

test('workers that cannot start fail each action with the cause', () => {
  const core = fileURLToPath(new URL('../..', import.meta.url));
  const copy = mkdtempSync(join(tmpdir(), 'millrace-broken-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const name of ['dist', 'package.json']) cpSync(join(core, name), join(copy, name), { recursive: true });
  symlinkSync(join(core, 'node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'dist/runtime/worker.js'), "throw new Error('a broken install');");
  writeFileSync(
    join(copy, 'job.js'),
    `import { createSession } from './dist/index.js';
     const session = createSession({ workers: 2 });
     for (const _ of [1, 2]) await session.range(1e6).count().catch(({ code, message }) => console.log(code, message));`,
  );
  const { status, stdout } = spawnSync(process.execPath, [join(copy, 'job.js')], { encoding: 'utf8', timeout: 60_000 });
  expect(stdout).toMatch(/^(WORKER_FAILED .*a broken install\n){2}$/);
  expect(status).toBe(0);
});
