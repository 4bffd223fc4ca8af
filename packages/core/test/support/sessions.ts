import { afterAll, inject } from 'vitest';
import { Session } from '../../dist/api/session.js';

/** `npm run test:spark` runs some of these tests a second time, with their sessions on a real Spark. */
export const ON_SPARK = inject('backEnd') === 'spark';

const spark = ON_SPARK && (await import('../../../spark/dist/backend.js'));

/** A session of the back end under test, for the caller to stop. `internal` takes the settings of `InternalOptions`. */
export function openSession({ workers, ...options } = {}, internal = {}) {
  if (ON_SPARK) return spark.createSparkSession(process.env.MILLRACE_SPARK_URL, options).session;
  return new Session({ progress: false, workers, ...options }, internal);
}

/** The same, stopped after the test file. */
export function testSession(options = {}, internal = {}) {
  return stoppedAfterAll(openSession(options, internal));
}

/** A session of the local engine, whichever back end is under test. */
export function localSession(options = {}) {
  return stoppedAfterAll(new Session({ progress: false, ...options }));
}

/** For `describe.each` over settings of the local engine, which mean nothing to Spark: there, the first is enough. */
export function engineVariants(variants) {
  return ON_SPARK ? variants.slice(0, 1) : variants;
}

/** The rows in their order, over many partitions where `repartition` keeps that order. Spark's does not. */
export function spread(df, partitions) {
  return ON_SPARK ? df : df.repartition(partitions);
}

function stoppedAfterAll(session) {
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
