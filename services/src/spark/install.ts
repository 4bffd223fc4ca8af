import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PYSPARK = 'pyspark==4.3.0';
const LEAST_JAVA = 17;

/** Where PySpark and the JDBC driver are kept between runs. */
export const SPARK_FOLDER = fileURLToPath(new URL('../../../.data/spark', import.meta.url));

/** Something that the user has to install or set. Its message is all that need be shown. */
export class SparkSetupError extends Error {}

export function checkJava(): void {
  const { JAVA_HOME } = process.env;
  const java = JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java';
  const { stderr } = spawnSync(java, ['-version'], { encoding: 'utf8' });
  const version = /version "(\d+)/.exec(stderr ?? '')?.[1];
  if (Number(version) >= LEAST_JAVA) return;
  const found = version === undefined ? `there is none ${JAVA_HOME ? `at ${java}` : 'on PATH'}` : `${java} is older`;
  throw new SparkSetupError(
    `Spark needs Java ${LEAST_JAVA} or later, and ${found}. Install one (on Debian: openjdk-17-jre-headless), or set JAVA_HOME.`,
  );
}

/** The folder with Spark's `bin` and `jars`: `MILLRACE_SPARK_HOME`, or else PySpark's, installed on first use. */
export function findSpark(): string {
  const given = process.env.MILLRACE_SPARK_HOME;
  if (!given) return installPySpark();
  if (existsSync(join(given, 'bin', 'spark-submit'))) return given;
  throw new SparkSetupError(`MILLRACE_SPARK_HOME is ${given}, which has no bin/spark-submit.`);
}

function installPySpark(): string {
  const environment = join(SPARK_FOLDER, 'venv');
  const python = join(environment, 'bin', 'python');
  // Written last, so that an installation that was cut short is made again.
  const receipt = join(environment, 'installed.txt');
  if (!existsSync(receipt) || readFileSync(receipt, 'utf8') !== PYSPARK) {
    process.stderr.write(`Installing ${PYSPARK} into ${environment}, once…\n`);
    rmSync(environment, { recursive: true, force: true });
    runPython('python3', ['-m', 'venv', environment]);
    runPython(python, ['-m', 'pip', 'install', '--quiet', PYSPARK]);
    writeFileSync(receipt, PYSPARK);
  }
  return join(runPython(python, ['-c', 'import sysconfig; print(sysconfig.get_path("purelib"))']).trim(), 'pyspark');
}

function runPython(python: string, args: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(python, args, { encoding: 'utf8' });
  if (status === 0) return stdout;
  throw new SparkSetupError(
    `Spark is installed with Python 3.10 or later and its venv module, but "${python} ${args.join(' ')}" failed: ` +
      `${error?.message ?? (stderr || stdout).trim()}\nTo use a Spark of your own, set MILLRACE_SPARK_HOME.`,
  );
}
