import { randomUUID } from 'node:crypto';
import { SparkSetupError, startSpark } from '@millrace/services/spark';

/** Tests run many tiny queries, on which the JVM's optimizing compiler never earns back its time. */
const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m';

export const TEST_SETTINGS = {
  'spark.sql.shuffle.partitions': 2,
  'spark.driver.extraJavaOptions': QUICK_JVM,
  'spark.executor.extraJavaOptions': QUICK_JVM,
};

/** One server for all the tests, unless MILLRACE_SPARK_URL names one that is running on this machine. */
export async function setup() {
  if (process.env.MILLRACE_SPARK_URL) return undefined;
  const server = await startSpark({ master: 'local[2]', token: randomUUID(), settings: TEST_SETTINGS }).catch(
    (error) => {
      if (!(error instanceof SparkSetupError)) throw error;
      console.error(error.message);
      return process.exit(1);
    },
  );
  process.env.MILLRACE_SPARK_URL = server.url;
  return () => server.stop();
}
