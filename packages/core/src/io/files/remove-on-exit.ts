import { renameSync, rmSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { onExit } from './on-exit.js';

/** Processes that cannot see this one judge by the age of its files whether it lives. */
const TOUCH_EVERY_MS = 60 * 60 * 1000;

/**
 * Removes a temporary file or folder if the process ends, by itself or by a signal, before the function that this
 * returns has been called. `prepare` runs first, and if it throws, the path is left.
 *
 * Hold it no longer than needed: while Node listens for a signal, that cannot interrupt a busy main thread.
 */
export function removeOnExit(path: string, prepare?: () => void): () => Promise<void> {
  const stopListening = onExit(() => {
    try {
      prepare?.();
      // Workers are still running. Under another name, the folder gets no new files.
      renameSync(path, `${path}-gone`);
      rmSync(`${path}-gone`, { recursive: true, force: true, maxRetries: 2, retryDelay: 1 });
    } catch {
      // There is nothing to remove, or it is left to a later sweep. Neither may change how the process ends.
    }
  });
  const touch = (): void => void utimes(path, new Date(), new Date()).catch(() => {});
  const timer = setInterval(touch, TOUCH_EVERY_MS).unref();
  return async () => {
    // A signal that has come but has not been delivered would go with its listener. Two turns include a poll for it.
    await setImmediate();
    await setImmediate();
    clearInterval(timer);
    stopListening();
  };
}
