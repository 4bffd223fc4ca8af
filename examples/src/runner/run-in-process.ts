import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { DataFolder } from '../data/find.js';
import type { Settings } from './study.js';

export const REPORT_FILE = 'report.html';
export const RESULTS_FILE = 'results.json';

/** What a job's process is told. It goes as a message, since a command line would show the database's password. */
export interface Order extends Settings {
  readonly job: string;
  readonly folder: DataFolder;
  readonly ui: boolean;
}

/** Tells whether the job succeeded. In its own process it has its own peak memory, and cannot take others down. */
export async function runInProcess(order: Order): Promise<boolean> {
  // What an earlier run left must not pass for the results of this one.
  for (const file of [REPORT_FILE, RESULTS_FILE]) rmSync(join(order.out, file), { force: true });
  const child = fork(new URL('job-process.js', import.meta.url));
  let failure: string | undefined;
  child.once('message', (message) => {
    failure = String(message);
  });
  child.send(order);
  const [code, signal] = await once(child, 'close');
  if (code !== 0) failure ??= `Its process ended with ${signal ?? `status ${code}`}.`;
  if (failure) console.error(`${order.job} failed. ${failure}`);
  return failure === undefined;
}
