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
