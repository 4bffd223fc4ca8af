import { existsSync, readdirSync } from 'node:fs';
import { createHistogram, type Histogram, monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';

const QUERY_GAP_MS = 20;

export function residentMegabytes(): number {
  return Math.round(process.memoryUsage.rss() / 2 ** 20);
}

/** How late a timer of 1 ms runs during the work. */
export async function loopDelayDuring(work: () => Promise<unknown>): Promise<Histogram> {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  // The monitor counts from its first tick to its last.
  await setTimeout(3);
  await work();
  await setTimeout(3);
  delay.disable();
  return delay;
}

/** The times of `query`, run again and again until `background` has ended. */
export async function latencyBeside(background: Promise<unknown>, query: () => Promise<unknown>): Promise<Histogram> {
  const times = createHistogram();
  const ended = background.then(() => true);
  do {
    const start = process.hrtime.bigint();
    await query();
    times.record(process.hrtime.bigint() - start);
  } while (!(await Promise.race([ended, setTimeout(QUERY_GAP_MS, false)])));
  return times;
}

/** Gives a function that counts the worker threads that have started since, and have not ended. */
export function watchWorkers(): () => number {
  let live = 0;
  process.on('worker', (worker) => {
    live++;
    worker.once('exit', () => live--);
  });
  return () => live;
}

/** Unknown on Windows. */
export function countDescriptors(): number | undefined {
  return existsSync('/dev/fd') ? readdirSync('/dev/fd').length : undefined;
}
