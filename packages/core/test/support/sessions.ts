import { afterAll } from 'vitest';
import { Session } from '../../dist/api/session.js';

/** A session that is stopped after the test file. `internal` takes the settings of `InternalOptions`. */
export function testSession(options = {}, internal = {}) {
  const session = new Session({ progress: false, ...options }, internal);
  afterAll(() => session.stop());
  return session;
}

/** Sends even a few rows down the paths of large data: real workers, many tasks, shuffles and range sorts. */
export const AS_IF_LARGE = { inlineRows: 0, reduceRows: 4, mapRows: 8, partialGroups: 6 };

/** With `AS_IF_LARGE`, shuffles both sides of every join that has keys. */
export const NO_BROADCAST = { broadcastRows: -1 };

/** Session options under which every block of every operator goes to disk. */
export const ALWAYS_SPILLS = { memoryLimit: 1 };

/** With `AS_IF_LARGE`, a bucket of more than a few rows is too large for a task, and is cut up. */
export const TINY_TASKS = { taskBytes: 400, broadcastBytes: 400 };
