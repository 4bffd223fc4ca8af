import { createSession, MillraceError, type Session } from '@millrace/core';
import type { ClusterFlags, SessionFlags } from './options.js';
import { inFlags, printWarning } from './terminal/messages.js';
import { canDrawProgress } from './terminal/progress.js';
import { UsageError } from './usage.js';

export type SessionSettings = Pick<SessionFlags, 'workers' | 'memoryLimit'> & Partial<Pick<ClusterFlags, 'master'>>;

interface Manner {
  readonly reword?: (warning: string) => string;
}

/** The session of a command. It gives each warning once, however often a file is read. */
export function openSession(
  { workers, memoryLimit, master }: SessionSettings,
  { reword = inFlags }: Manner = {},
): Promise<Session> {
  const given = new Set<string>();
  const onWarning = (message: string): void => {
    if (!given.has(message)) printWarning(reword(message));
    given.add(message);
  };
  if (master !== undefined)
    return blamingFlags(async () => (await import('@millrace/spark')).connect(master, { onWarning }));
  return blamingFlags(() => createSession({ workers, memoryLimit, onWarning, progress: canDrawProgress() }));
}

/** For calls whose options all come from flags, so that a value which the library refuses is wrong usage. */
export async function blamingFlags<T>(call: () => T | Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    const isRefused =
      error instanceof MillraceError && ['INVALID_PARAMETER_VALUE', 'INVALID_CONNECT_URL'].includes(error.code);
    throw isRefused ? new UsageError(inFlags(error.message), { cause: error }) : error;
  }
}
