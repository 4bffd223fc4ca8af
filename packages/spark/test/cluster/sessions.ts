import { connect } from '@millrace/spark';
import { afterAll, expect } from 'vitest';

export { failure } from '../../../core/test/support/failures.js';
export { localSession } from '../../../core/test/support/sessions.js';

export { openFolder as scratchFolder } from '../../../ml/test/support.js';

export const SPARK_URL = process.env.MILLRACE_SPARK_URL;

/** A session on the tests' server, which is stopped after the test file. */
export async function sparkSession(options = {}) {
  const session = await connect(SPARK_URL, options);
  afterAll(() => session.stop());
  return session;
}

/** Settles once a small query has had to wait behind one that takes every core. */
export async function untilServerIsBusy(session) {
  const isBlocked = () =>
    session
      .range(1e6)
      .count({ signal: AbortSignal.timeout(1500) })
      .then(
        () => false,
        () => true,
      );
  await expect.poll(isBlocked, { timeout: 60_000 }).toBe(true);
}
