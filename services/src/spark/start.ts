import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkJava, findSpark, SPARK_FOLDER, SparkSetupError } from './install.js';

export { findSpark, SparkSetupError } from './install.js';

const LOOPBACK = '127.0.0.1';
const JDBC_DRIVER = 'org.postgresql:postgresql:42.7.7';
const KEPT_LOG_LINES = 12;
const LAST_WORDS_MS = 100;

/** Runs its arguments until its input closes, as that does however the parent ends, and then removes Spark's home. */
const KEEPER = `exec 3<&0; "$@" 3<&- & server=$!; (read _ <&3; kill $server) >/dev/null 2>&1 &
wait $server; status=$?; rm -rf "$MILLRACE_SPARK_SCRATCH"; exit $status`;

/** How to start a server. */
export interface SparkOptions {
  /** By default `local[*]`. `local-cluster[2,1,1024]` runs two executor processes, of one core and 1 GB each. */
  readonly master?: string;
  /** By default a free one. */
  readonly port?: number;
  /** If given, every call has to carry it. */
  readonly token?: string;
  /** Spark's own, such as `{ 'spark.driver.memory': '4g' }`. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
}

export interface SparkServer {
  /** What `connect` takes, with the token if there is one. */
  readonly url: string;
  /** Gives the last lines of the server's log once it has ended, for whatever reason. */
  readonly ended: Promise<string>;
  /** Stops the server and removes its files. The end of this process does the same. */
  stop(): Promise<void>;
}

/** Starts a throwaway Spark Connect server on loopback, with PostgreSQL's JDBC driver. */
export async function startSpark({
  master = 'local[*]',
  port = 0,
  token,
  settings,
}: SparkOptions = {}): Promise<SparkServer> {
  checkJava();
  const installed = findSpark();
  // Executors write into Spark's home, so each server has its own.
  const home = mkdtempSync(join(tmpdir(), 'millrace-spark-'));
  for (const folder of ['bin', 'jars']) symlinkSync(join(installed, folder), join(home, folder));
  const jar = process.env.MILLRACE_JDBC_JAR;
  const all = {
    'spark.driver.host': LOOPBACK,
    'spark.driver.bindAddress': LOOPBACK,
    'spark.driver.memory': '2g',
    'spark.connect.grpc.binding.address': LOOPBACK,
    'spark.connect.grpc.binding.port': port,
    'spark.ui.enabled': false,
    'spark.sql.shuffle.partitions': 4,
    'spark.local.dir': home,
    // Without checkpoints, a long fit of ALS overflows the stack.
    'spark.checkpoint.dir': join(home, 'checkpoints'),
    ...(jar
      ? { 'spark.jars': jar }
      : { 'spark.jars.packages': JDBC_DRIVER, 'spark.jars.ivy': join(SPARK_FOLDER, 'ivy') }),
    ...settings,
  };
  const command = [
    join(home, 'bin', 'spark-submit'),
    ...['--master', master, '--class', 'org.apache.spark.sql.connect.service.SparkConnectServer'],
    ...Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
  ];
  const env = {
    ...process.env,
    SPARK_HOME: home,
    SPARK_LOCAL_IP: LOOPBACK,
    SPARK_CONNECT_AUTHENTICATE_TOKEN: token,
    MILLRACE_SPARK_SCRATCH: home,
  };
  // Detached, so that a signal to our process group leaves it to clean up.
  const keeper = spawn('sh', ['-c', KEEPER, 'sh', ...command], {
    cwd: home,
    env,
    detached: true,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const log: string[] = [];
  const lines = createInterface({ input: keeper.stderr });
  const ended = once(keeper, 'exit').then(async () => {
    keeper.stdin.end();
    await Promise.race([once(lines, 'close'), sleep(LAST_WORDS_MS)]);
    return log.join('\n');
  });
  const boundPort = await new Promise<string>((resolve, reject) => {
    lines.on('line', (line) => {
      if (!line.startsWith('\t') && log.push(line) > KEPT_LOG_LINES) log.shift();
      const ready = /Spark Connect server started at: \S+:(\d+)/.exec(line);
      if (ready) resolve(ready[1]);
    });
    ended.then((words) => reject(new SparkSetupError(`Spark did not start. Its log ends:\n${words}`)), reject);
  });
  return {
    url: `sc://${LOOPBACK}:${boundPort}${token === undefined ? '' : `/;token=${encodeURIComponent(token)}`}`,
    ended,
    async stop() {
      keeper.stdin.end();
      await ended;
    },
  };
}
