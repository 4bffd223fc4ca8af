import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

/** A folder that is removed when the test ends. */
export function testFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'faults-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function waitUntil(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 5 });
}

/** Starts a module's text in a process of its own. `ended` gives `{ status, signal, stdout, stderr }`. */
export function startScript(text, { flags = [], env = {}, from = import.meta.url } = {}) {
  const child = spawn(process.execPath, [...flags, '--input-type=module', '-e', text], {
    cwd: fileURLToPath(new URL('.', from)),
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(() => {
    child.kill('SIGKILL');
    return ended;
  });
  return { child, output, ended };
}
