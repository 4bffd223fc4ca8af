import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installedBinaries, program } from '@millrace/services/postgres';
import type { AbsentPeer } from '../results/results.js';
import { probePython } from './python.js';

/** The engines that `--engine` chooses among. Millrace and the yardsticks that come with the suite always run. */
export const PEERS = ['DuckDB', 'Polars', 'Spark', 'Spark-BLAS', 'implicit', 'irspack', 'psql'] as const;
export type Peer = (typeof PEERS)[number];

export const isPeer = (engine: string): engine is Peer => (PEERS as readonly string[]).includes(engine);

const INSTALL = 'npm run bench -- --install-peers';

export function psqlProgram(): string {
  const binaries = installedBinaries();
  return binaries ? program(binaries, 'psql') : '';
}

/** Those of `peers` that cannot run here, each with what would add it. */
export function findAbsent(peers: readonly Peer[], python: string): AbsentPeer[] {
  const found = probePython(python);
  const module = (name: string) => (found?.has(name) ? undefined : INSTALL);
  const spark = () => module('pyspark') ?? (hasJava() ? undefined : 'apt install openjdk-17-jre-headless');
  const remedies: Record<Peer, () => string | undefined> = {
    DuckDB: () => undefined,
    Polars: () => module('polars'),
    Spark: spark,
    'Spark-BLAS': () => spark() ?? (found?.has('libblas') ? undefined : 'apt install libopenblas0'),
    implicit: () => module('implicit'),
    irspack: () => module('irspack'),
    psql: () => (existsSync(psqlProgram()) ? undefined : 'apt install postgresql'),
  };
  return peers.flatMap((engine) => {
    const command = remedies[engine]();
    return command ? { engine, command } : [];
  });
}

function hasJava(): boolean {
  const { JAVA_HOME } = process.env;
  return spawnSync(JAVA_HOME ? join(JAVA_HOME, 'bin/java') : 'java', ['-version']).status === 0;
}
