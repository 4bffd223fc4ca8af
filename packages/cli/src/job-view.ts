import type { Session } from '@millrace/core';
import type { JobViewFlags } from './options.js';
import { interruption } from './terminal/exit.js';
import { printNote } from './terminal/messages.js';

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
  try {
    printNote(`The job view is at ${server.url}`);
    await work();
    if (!process.stdin.isTTY || !process.stderr.isTTY) return;
    const interrupted = interruption();
    printNote(`Done. The job view stays at ${server.url} until Ctrl-C.`);
    await interrupted;
  } finally {
    await server.close();
  }
}
