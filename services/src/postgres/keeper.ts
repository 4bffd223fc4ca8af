// A process that owns one server and its folder. However its parent ends, even by SIGKILL, the channel between them
// closes, and the keeper then stops the server and removes the folder.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { chownSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { program } from './binaries.js';

/** The one message that a keeper is sent. */
export interface Order {
  binaries: string;
  password: string;
  settings: Record<string, string | number>;
}

/** The one message that a keeper sends. */
export type Reply = { ready: true } | { failure: string };

interface Account {
  uid?: number;
  gid?: number;
}

const KEPT_LOG_CHARACTERS = 4000;

const folder = mkdtempSync(join(tmpdir(), 'millrace-postgres-'));
const data = join(folder, 'data');
let running: { child: ChildProcess; ended: Promise<unknown> } | undefined;
let leaving = false;

/** PostgreSQL refuses to run as root. */
function serverAccount(): Account {
  if (process.getuid?.() !== 0) return {};
  for (const user of ['postgres', 'nobody']) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(spawnSync('id', [flag, user], { encoding: 'utf8' }).stdout));
    if (uid) return { uid, gid };
  }
  throw new Error('It refuses to run as root, and there is no user postgres or nobody. Run as another user.');
}

/** The programs where the account can run them: it cannot enter a clone in root's home, so those are copied. */
function reachable(binaries: string, account: Account): string {
  const { error } = spawnSync(program(binaries, 'postgres'), ['--version'], { ...account, cwd: folder });
  if (account.uid === undefined || (error as NodeJS.ErrnoException | undefined)?.code !== 'EACCES') return binaries;
  const copy = join(folder, 'installation');
  cpSync(dirname(binaries), copy, { recursive: true, verbatimSymlinks: true });
  return join(copy, basename(binaries));
}

/** Resolves when the program has ended well, or has logged `readyLine`. */
function run(file: string, flags: string[], account: Account, readyLine?: string): Promise<void> {
  const env = { ...process.env, LC_ALL: 'C' };
  const child = spawn(file, flags, { ...account, cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
  running = { child, ended: new Promise((resolve) => child.on('close', resolve)) };
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      log = log.slice(-KEPT_LOG_CHARACTERS) + text;
      if (readyLine && log.includes(readyLine)) resolve();
    });
    child.on('error', reject);
    child.on('close', (code) => (code === 0 && !readyLine ? resolve() : reject(new Error(`${file}:\n${log}`))));
  });
}

async function start({ binaries, password, settings }: Order): Promise<void> {
  const account = serverAccount();
  const passwordFile = join(folder, 'password');
  writeFileSync(passwordFile, password, { mode: 0o644 });
  if (account.uid !== undefined)
    for (const path of [folder, passwordFile]) chownSync(path, account.uid, account.gid ?? -1);
  const programs = reachable(binaries, account);
  const login = ['--username=postgres', '--auth=scram-sha-256', `--pwfile=${passwordFile}`];
  await run(program(programs, 'initdb'), ['-D', data, ...login, '--encoding=UTF8', '--no-sync'], account);
  if (leaving) return;
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  await run(program(programs, 'postgres'), ['-D', data, ...flags], account, 'ready to accept connections');
}

async function leave(): Promise<void> {
  if (leaving) return;
  leaving = true;
  // The immediate shutdown: it waits for no client, and saves nothing.
  running?.child.kill('SIGQUIT');
  await running?.ended;
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.exit();
}

function reply(message: Reply): void {
  if (process.connected) process.send?.(message, () => {});
}

for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, leave);
if (!process.connected) await leave();
process.once('message', (order: Order) =>
  start(order).then(
    () => reply({ ready: true }),
    (error: Error) => reply({ failure: error.message }),
  ),
);
