import { MillraceError, type Session } from '@millrace/core';
import { createSparkSession } from './backend.js';
import type { ConnectOptions } from './options.js';

/**
 * A session whose frames are computed by a Spark Connect server.
 *
 * ```ts
 * const session = await connect('sc://host:15002');
 * ```
 */
export async function connect<Big extends boolean = false>(
  address: string,
  options: ConnectOptions & { readonly bigint?: Big } = {},
): Promise<Session<Big extends true ? bigint : number>> {
  const { session, connection } = createSparkSession(address, options);
  try {
    const version = (await connection.call('AnalyzePlan', { sparkVersion: {} })).sparkVersion?.version ?? '';
    if (Number.parseInt(version, 10) >= 4) return session as never;
    throw new MillraceError('UNSUPPORTED_FEATURE', `Millrace needs Spark 4 or later, but the server runs ${version}.`);
  } catch (thrown) {
    await session.stop();
    throw thrown;
  }
}
