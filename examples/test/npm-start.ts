import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** A scratch folder, and the commands as npm runs them for a user who stands in it. */
export function userFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-start-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  // No server is named, so no test can reach GroupLens.
  const env = { ...process.env, INIT_CWD: folder, MILLRACE_MOVIELENS_URL: 'file:///nowhere' };
  const script = (name) => fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url));
  const run = (name, args) =>
    spawnSync(process.execPath, [script(name), ...args], { env, encoding: 'utf8', timeout: 280_000 });
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
  return {
    folder,
    read,
    start: (...args) => run('start', args),
    startInBackground: (...args) => spawn(process.execPath, [script('start'), ...args], { env }),
    generate: (...args) => run('generate', args),
    /** `results.json`, with its figures by name. */
    results(out, job) {
      const { figures, ...rest } = JSON.parse(read(out, job, 'results.json'));
      return { ...rest, figures: Object.fromEntries(figures.map((figure) => [figure.name, figure])) };
    },
  };
}
