// Times new processes, from their start to the line that holds their first result.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { serve } from '../harness/serve.js';
import { MILLRACE_VERSION } from './millrace-version.js';

/** More than other cases have, since a start is short and varies much. */
const STARTS = 15;
const EXPECTED_TOTAL = 7;

interface Start {
  readonly seconds: number;
  readonly peakBytes: number;
}

async function start(args: readonly string[]): Promise<Start> {
  const began = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const [printed] = await Promise.race([once(child.stdout, 'data'), closed]);
  const seconds = (performance.now() - began) / 1000;
  await closed;
  const [total, peakBytes] = String(printed).split(' ').map(Number);
  if (total !== EXPECTED_TOTAL) throw new Error(`The first result should be ${EXPECTED_TOTAL}, and is ${printed}.`);
  return { seconds, peakBytes };
}

await serve(async ({ isBare }: { isBare: boolean }) => {
  const args = isBare
    ? ['--eval', "console.log('%d %d', 3 + 4, process.memoryUsage.rss())"]
    : [fileURLToPath(new URL('./first-result.js', import.meta.url))];
  return {
    version: isBare ? process.versions.node : MILLRACE_VERSION,
    async run() {
      const starts: Start[] = [];
      while (starts.length <= STARTS) starts.push(await start(args));
      return starts.slice(1);
    },
    secondsOf: (starts: Start[]) => starts.map(({ seconds }) => seconds),
    // It stands in for the peak of this process, which only waits.
    answer: async ([{ peakBytes }]: Start[]) => ({ peakBytes }),
  };
});
