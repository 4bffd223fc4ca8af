import type { Session } from '@millrace/core';
import type { JobViewFlags } from './options.js';
import { beforeFailing, interruption } from './terminal/exit.js';
import { printNote } from './terminal/messages.js';
import { UsageError } from './usage.js';

export type JobViewSettings = Pick<JobViewFlags, 'ui' | 'uiPort'>;

/** Does the work, with the job view if a flag asks for it. On a terminal the page outlasts the work, to be read. */
export async function withJobView(
  session: Session,
  { ui, uiPort }: JobViewSettings,
  work: () => Promise<void>,
): Promise<void> {
  if (!(ui ?? uiPort !== undefined)) return work();
  const { startUi } = await import('@millrace/ui');
  const server = await startUi(session, { port: uiPort });
  const stays = process.stdin.isTTY && process.stderr.isTTY;
  const stay = async (outcome: string): Promise<void> => {
    const interrupted = interruption();
    printNote(`${outcome} The job view stays at ${server.url} until Ctrl-C.`);
    await interrupted;
  };
  printNote(`The job view is at ${server.url}`);
  try {
    await work();
  } catch (error) {
    // The error is printed first, by whoever catches it. The exit then closes the server.
    if (stays && !(error instanceof UsageError)) beforeFailing(() => stay('Failed.'));
    throw error;
  }
  if (stays) await stay('Done.');
  await server.close();
}
