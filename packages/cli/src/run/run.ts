import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { realpath, stat } from 'node:fs/promises';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { fileURLToPath } from 'node:url';
import type { ClusterFlags, JobViewFlags, SessionFlags } from '../options.js';
import { ENDING_SIGNALS } from '../terminal/exit.js';
import { printError } from '../terminal/messages.js';
import type { ScriptRequest } from './script-process.js';

/** `millrace run`. The script gets a process that starts under tsx, which is how its workers know to use tsx too. */
export async function run(
  script: string,
  args: readonly string[],
  flags: SessionFlags & ClusterFlags & JobViewFlags,
): Promise<void> {
  if (!(await stat(script).catch(() => undefined))?.isFile()) {
    printError(`There is no script at ${script}. Check the path.`);
    process.exitCode = 1;
    return;
  }
  const { workers, memoryLimit, master, ui, uiPort } = flags;
  const request: ScriptRequest = {
    path: await realpath(script),
    settings: { workers, memoryLimit, master, ui, uiPort },
    isVerbose: flags.verbose === true,
  };
  const entry = fileURLToPath(new URL('./script-process.js', import.meta.url));
  const options = [...process.execArgv, '--enable-source-maps', '--import', import.meta.resolve('tsx')];
  const child = spawn(process.execPath, [...options, entry, JSON.stringify(request), ...args], { stdio: 'inherit' });
  for (const signal of ENDING_SIGNALS) {
    // A terminal sends Ctrl-C to both processes.
    process.on(signal, () => (signal === 'SIGINT' && isatty(0)) || child.kill(signal));
  }
  const [status, signal] = await once(child, 'exit');
  process.exitCode = status ?? 128 + constants.signals[signal as NodeJS.Signals];
}
