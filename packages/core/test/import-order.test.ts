import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const SCRIPT = fileURLToPath(new URL('../../../scripts/check-import-order.mjs', import.meta.url));

test.each([
  ['plan', "import { a } from '../columnar/a.js';", 0, /^$/],
  ['plan', "import { a } from '../api/a.js';", 1, /may not import from api/],
  ['plan', "await import('../runtime/a.js');", 1, /may not import from runtime/],
  ['plan', "export * from '../index.js';", 1, /may not import from index.js/],
  ['utils', '', 1, /has no place in the order/],
])('the check of import order, in %s: %s', (folder, source, status, message) => {
  const root = mkdtempSync(join(tmpdir(), 'millrace-order-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, folder));
  writeFileSync(join(root, folder, 'file.ts'), source);
  const result = spawnSync(process.execPath, [SCRIPT, root], { encoding: 'utf8' });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
