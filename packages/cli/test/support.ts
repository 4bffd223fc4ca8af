import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/millrace.js', import.meta.url));
/** util-linux's `script` gives a command a terminal. */
export const HAS_TERMINAL = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

/** A folder outside the repository with these files, and ways to run the command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-cli-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const children = [];
  afterAll(() => {
    for (const child of children) child.kill();
    rmSync(folder, { recursive: true, force: true });
  });

  function launch(program, args, env) {
    const { CI, NO_COLOR, FORCE_COLOR, ...inherited } = process.env;
    const child = spawn(program, args, { cwd: folder, env: { ...inherited, XDG_STATE_HOME: folder, ...env } });
    children.push(child);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
    const seen = { stdout: 0, stderr: 0 };
    /** Waits for a match in what has been printed since the last one. */
    const waitFor = async (pattern, name = 'stdout') => {
      for (;;) {
        const match = pattern.exec(output[name].slice(seen[name]));
        if (match) {
          seen[name] += match.index + match[0].length;
          return match;
        }
        const result = await Promise.race([once(child[name], 'data'), ended]);
        if (!Array.isArray(result)) throw new Error(`Ended without ${pattern}:\n${result.stdout}${result.stderr}`);
      }
    };
    return { child, ended, waitFor, type: (text) => child.stdin.write(text) };
  }

  const start = (args, env = {}) => launch(process.execPath, [BIN, ...args], env);
  return {
    folder,
    start,
    millrace(...args) {
      const { child, ended } = start(args);
      child.stdin.end();
      return ended;
    },
    onTerminal(args, env = {}) {
      const command = [process.execPath, BIN, ...args].map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
      return launch('script', ['-qec', `exec ${command}`, '/dev/null'], { TERM: 'xterm', SHELL: '/bin/sh', ...env });
    },
  };
}

/**
 * Generated `[user, item, rating]` rows: users 1 to 20 give 5 to the items of their own parity among 1 to 12, and 1 to
 * the others. Each leaves out two items, one of each kind: user 1 has not rated 2 and 3.
 */
export const RATINGS = Array.from({ length: 240 }, (_, at) => [1 + Math.floor(at / 12), 1 + (at % 12)])
  .filter(([user, item]) => item !== 1 + (user % 12) && item !== 1 + ((user + 1) % 12))
  .map(([user, item]) => [user, item, user % 2 === item % 2 ? 5 : 1]);

export const lines = (rows, separator = ',') => rows.map((row) => `${row.join(separator)}\n`).join('');

export const MOVIES = lines([
  ['movieId', 'title', 'genres'],
  ...Array.from({ length: 12 }, (_, at) => [at + 1, `"Film ${at + 1}, The"`, at % 2 ? 'Drama' : 'Comedy']),
]);

/** The cells of the tables in some output, row by row. */
export const cellsOf = (text) =>
  text
    .split('\n')
    .filter((line) => line.startsWith('| '))
    .map((line) =>
      line
        .slice(2, -2)
        .split(' | ')
        .map((cell) => cell.trim()),
    );
