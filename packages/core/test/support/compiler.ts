import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const require = createRequire(import.meta.url);
const TSC = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');
const FLAGS = '--ignoreConfig --strict --target es2023 --module nodenext --types node --skipLibCheck --pretty false';

/** A folder for this test, where `@millrace/core` resolves as it does for a user. Git ignores it. */
export function folderInPackage(): string {
  const parent = fileURLToPath(new URL('../../.scratch/', import.meta.url));
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(parent);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs Node as a process of its own, and gives all that it printed. */
export function runNode(...args: string[]): Promise<string> {
  return new Promise((resolve) => {
    execFile(process.execPath, args, (_, stdout, stderr) => resolve(stdout + stderr));
  });
}

/** Runs the real compiler with a user's settings. It prints nothing if all is well. */
export function compile(...args: string[]): Promise<string> {
  return runNode(TSC, ...FLAGS.split(' '), ...args);
}
