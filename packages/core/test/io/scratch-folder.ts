import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** Makes files for the tests of one test file, and removes them afterwards. */
export function scratchFolder() {
  const root = mkdtempSync(join(tmpdir(), 'millrace-test-'));
  afterAll(() => rmSync(root, { recursive: true }));
  let count = 0;
  const folder = (files: Record<string, string | Uint8Array>) => {
    const path = join(root, String(count++));
    mkdirSync(path);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
    }
    return path;
  };
  const file = (content: string | Uint8Array, name = 'data.csv') => join(folder({ [name]: content }), name);
  return { folder, file };
}
