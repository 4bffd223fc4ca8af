// The entry of the process that runs a script. Its arguments are a request in JSON, and then the script's own.
import { register } from 'node:module';
import { constants } from 'node:os';
import type { Session } from '@millrace/core';
import { type JobViewSettings, withJobView } from '../job-view.js';
import { openSession, type SessionSettings } from '../session.js';
import { ENDING_SIGNALS, endQuietlyWhenPipeCloses, exitOnceWritten, fail } from '../terminal/exit.js';
import { printError, printWarning } from '../terminal/messages.js';
import { UsageError } from '../usage.js';
import { recordCallSites } from './call-sites.js';
import { loadScript } from './load-script.js';
import { describeScriptError } from './script-error.js';

export interface ScriptRequest {
  readonly path: string;
  readonly settings: SessionSettings & JobViewSettings;
  readonly isVerbose: boolean;
}

const { path, settings, isVerbose }: ScriptRequest = JSON.parse(process.argv[2]);
const args = process.argv.slice(3);
process.argv = [process.argv[0], path, ...args];
// The script's frame may lie below many of the planner's.
Error.stackTraceLimit = 200;

/** A cluster's queries and caches would outlive this process. */
let cluster: Session | undefined;
let isInterrupted = false;

function stopOnSignal(session: Session): void {
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, async () => {
      // The script, or the job view, has its own plans for the signal.
      if (process.listenerCount(signal) > 0) return;
      isInterrupted = true;
      await session.stop();
      exitOnceWritten(128 + constants.signals[signal]);
    });
  }
}

function warnOfUnusedFlags(): void {
  printWarning('The script exports no default function, so it is not given the session that the flags describe.');
}

async function failScript(error: unknown): Promise<void> {
  if (isInterrupted) return;
  await cluster?.stop();
  if (isVerbose || error instanceof UsageError) fail(error, isVerbose);
  else {
    printError(describeScriptError(error));
    exitOnceWritten(1);
  }
}

endQuietlyWhenPipeCloses();
process.on('uncaughtException', failScript);
register('./resolve-hook.js', import.meta.url);

try {
  // A script passes options, not flags, so the library's advice stands as it is.
  const session = await openSession(settings, { reword: (warning) => warning });
  if (settings.master !== undefined) {
    cluster = session;
    stopOnSignal(session);
  }
  recordCallSites(session);
  const job = await loadScript(path, Object.keys(settings).length > 0 ? warnOfUnusedFlags : undefined);
  if (job) await withJobView(session, settings, () => job({ session, args }));
} catch (error) {
  await failScript(error);
}
