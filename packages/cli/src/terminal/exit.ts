import { UsageError } from '../usage.js';
import { describeError, printError } from './messages.js';

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Settles at the next ending signal, in place of the exit. */
export function interruption(): Promise<void> {
  return new Promise((resolve) => {
    const heard = (): void => {
      for (const signal of ENDING_SIGNALS) process.off(signal, heard);
      resolve();
    };
    for (const signal of ENDING_SIGNALS) process.on(signal, heard);
  });
}

let outlivesPipe = false;

/** A reader such as `head` has all that it wants, which is no failure. */
export function endQuietlyWhenPipeCloses(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(error, false);
    else if (!outlivesPipe) process.exit();
  });
}

/** For a command whose result is not what it prints. */
export function goOnWhenPipeCloses(): void {
  outlivesPipe = true;
}

export function fail(error: unknown, isVerbose: boolean): void {
  printError(describeError(error, isVerbose));
  exitOnceWritten(error instanceof UsageError ? 2 : 1);
}

let lastStep = async (): Promise<void> => {};

/** For what is to happen between the report of a failure and the exit. */
export function beforeFailing(step: () => Promise<void>): void {
  lastStep = step;
}

/** Exits although servers or timers are alive, but not before a slow pipe has taken what was printed. */
export function exitOnceWritten(status: number): void {
  process.exitCode = status;
  void lastStep().then(() => process.stdout.write('', () => process.stderr.write('', () => process.exit(status))));
}
