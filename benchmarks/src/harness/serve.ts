import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Answer, Reply, Request } from './protocol.js';

/** One engine's way of doing one case. */
export interface Trial<Result> {
  readonly version: string;
  /** For the engines that are opened after this one. */
  readonly goal?: number;
  /** Whether writing the result out to be checked counts toward the peak of memory. */
  readonly peakCoversAnswer?: boolean;
  /** The work that is timed. It ends when the whole result is in the engine's memory. */
  run(): Promise<Result>;
  /** The time to report, where that is not the whole of `run`: one step of it, or each of its laps after the first. */
  secondsOf?(result: Result): number | readonly number[] | undefined;
  release?(result: Result): unknown;
  answer(result: Result): Promise<Answer>;
}

/** The command that starts a module which calls `serve`. */
export function nodeCommand(module: URL): string[] {
  return [process.execPath, '--expose-gc', fileURLToPath(module)];
}

/** Makes this process an engine, until its stdin closes. */
export async function serve<Input, Result>(open: (input: Input) => Promise<Trial<Result>>): Promise<never> {
  let trial: Trial<Result>;
  const results: Result[] = [];

  async function dropResult(): Promise<void> {
    if (results.length > 0) await trial.release?.(results[0]);
    results.length = 0;
    await collectGarbage();
  }

  async function handle({ kind, input }: Request): Promise<Reply> {
    switch (kind) {
      case 'open':
        resetPeak();
        trial = await open(input as Input);
        return { version: trial.version, goal: trial.goal };
      case 'run': {
        await dropResult();
        const start = performance.now();
        results.push(await trial.run());
        const whole = (performance.now() - start) / 1000;
        const seconds = trial.secondsOf?.(results[0]) ?? whole;
        return typeof seconds === 'number' ? { seconds } : { laps: seconds };
      }
      case 'finish': {
        const before = peakBytes();
        const answer = await trial.answer(results[0]);
        const reply = { peakBytes: trial.peakCoversAnswer ? peakBytes() : before, ...answer };
        await dropResult();
        return reply;
      }
    }
  }

  for await (const line of createInterface({ input: process.stdin })) {
    const reply = await handle(JSON.parse(line)).catch((error: Error) => ({ error: error.message }));
    process.stdout.write(`${JSON.stringify(reply)}\n`);
  }
  process.exit(0);
}

/** A native result is freed by its finalizer, a turn of the event loop after it is collected. */
async function collectGarbage(): Promise<void> {
  globalThis.gc?.();
  await new Promise((resolve) => setImmediate(resolve));
}

/** On Linux a process inherits `maxRSS` from its parent, which may just have generated the data. */
function peakBytes(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) * 1024;
}

function resetPeak(): void {
  try {
    writeFileSync('/proc/self/clear_refs', '5');
  } catch {
    // Only Linux can do it. Elsewhere a peak also covers the process's earlier cases.
  }
}
