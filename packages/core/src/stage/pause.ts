import { setImmediate as nextTurn } from 'node:timers/promises';

const LONGEST_STRETCH_MS = 5;

/** When `pauseIfDue` was first called since the event loop last turned. */
let busySince: number | undefined;

/**
 * Await it between steps of work in the calling thread. A chain of promises that never waits for anything would
 * otherwise keep out timers and sockets, and so a signal too.
 */
export async function pauseIfDue(): Promise<void> {
  while (busySince !== undefined && performance.now() - busySince >= LONGEST_STRETCH_MS) await nextTurn();
  if (busySince !== undefined) return;
  busySince = performance.now();
  setImmediate(() => {
    busySince = undefined;
  });
}
