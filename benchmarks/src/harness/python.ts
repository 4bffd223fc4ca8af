import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MillraceError } from '@millrace/core';
import { wrongUsage } from '@millrace/examples/command-line';

const SCRIPTS = fileURLToPath(new URL('../../python', import.meta.url));
const ENVIRONMENT = fileURLToPath(new URL('../../.venv', import.meta.url));
const IS_WINDOWS = process.platform === 'win32';

/** The Python of the virtual environment that `installPeers` makes. */
export const OWN_PYTHON = join(ENVIRONMENT, IS_WINDOWS ? 'Scripts/python.exe' : 'bin/python');

/** The command that starts one of the scripts in `benchmarks/python`. */
export function pythonCommand(python: string, script: string): string[] {
  return [python, '-B', join(SCRIPTS, `${script}.py`)];
}

/** Which peers this Python can run, and whether the system has a BLAS library. Nothing if it does not start. */
export function probePython(python: string): ReadonlySet<string> | undefined {
  const [program, ...args] = pythonCommand(python, 'probe');
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8' });
  return status === 0 ? new Set(stdout.split(/\s+/)) : undefined;
}

/** Makes the virtual environment from `base`, or completes it. */
export function installPeers(base = IS_WINDOWS ? 'python' : 'python3'): void {
  if (!probePython(base)) throw wrongUsage(`--install-peers needs Python 3.10 or later, and "${base}" does not start.`);
  console.error(`Installing the Python peers in ${ENVIRONMENT}`);
  for (const [program, ...args] of [
    [base, '-m', 'venv', ENVIRONMENT],
    [OWN_PYTHON, '-m', 'pip', 'install', '--requirement', join(SCRIPTS, 'requirements.txt')],
  ]) {
    if (spawnSync(program, args, { stdio: ['ignore', process.stderr, process.stderr] }).status === 0) continue;
    throw new MillraceError('INSTALL_FAILED', `"${[program, ...args].join(' ')}" failed. Its output is above.`);
  }
}
