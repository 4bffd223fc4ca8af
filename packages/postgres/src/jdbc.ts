// On a cluster, Spark's JDBC source does the reading and writing. This machine need not reach the database at all.

import { type DataFrame, MillraceError, type Session, type WriteMode } from '@millrace/core';
import {
  type Cluster,
  type ClusterSource,
  clusterOf,
  type Decimals,
  type Field,
  parseType,
} from '@millrace/core/extend';
import { quote } from './names.js';
import { checkText, type ServerOptions } from './options.js';
import { checkPartitioning, isTime } from './read/ranges.js';
import type { ReadPostgresOptions } from './read/read-postgres.js';
import { sqlType } from './write/destination.js';

/** For a `partitionColumn` without `numPartitions`, since the size of the table is not known here. */
const DEFAULT_PARTITIONS = 8;

export async function readOnCluster(
  session: Session,
  source: { readonly table: string } | { readonly query: string },
  options: ReadPostgresOptions & { readonly fetchSize: number; readonly decimals: Decimals },
): Promise<DataFrame> {
  const { url, signal, decimals, partitionColumn, numPartitions = DEFAULT_PARTITIONS } = options;
  const description = `postgres ${'table' in source ? source.table : 'query'}`;
  const load = (dbtable: string, more = {}): Promise<DataFrame> => {
    const target = jdbcSource(url, description, { dbtable, fetchsize: String(options.fetchSize), ...more });
    return (clusterOf(session) as Cluster).load(target, { signal, decimals }).catch(withOurCode);
  };
  // The line break ends a last comment.
  const from = 'table' in source ? quoteTable(source.table) : `(${source.query.replace(/[\s;]+$/, '')}\n) as source`;
  const whole = await load(from);
  if (partitionColumn === undefined) return whole;

  const columns = fieldsOf(whole);
  const { column, ...given } = checkPartitioning(
    { columns },
    checkText('partitionColumn', partitionColumn),
    options.lowerBound,
    options.upperBound,
  );
  const extreme = (which: string): string => {
    const value = `${which}(${quote(column.name)})`;
    return `${isTime(column) ? `extract(epoch from ${value})` : value}::float8 as ${which}`;
  };
  const isGiven = given.lower !== undefined && given.upper !== undefined;
  const found = isGiven
    ? undefined
    : await (await load(`(select ${extreme('min')}, ${extreme('max')} from ${from}) as bounds`)).first({ signal });
  const [lower, upper] = [given.lower ?? Number(found?.min ?? NaN), given.upper ?? Number(found?.max ?? NaN)];
  if (!(upper > lower && Number.isFinite(upper - lower))) return whole;
  return load(from, {
    partitionColumn: quote(column.name),
    lowerBound: spellBound(lower, column),
    upperBound: spellBound(upper, column),
    numPartitions: String(numPartitions),
  });
}

export async function writeOnCluster(
  df: DataFrame,
  { url, signal, table, mode }: ServerOptions & { readonly table: string; readonly mode: WriteMode },
): Promise<void> {
  // What cannot be written is refused before a table is dropped for it.
  for (const field of fieldsOf(df)) {
    quote(field.name);
    sqlType(field);
  }
  const target = jdbcSource(url, `postgres ${table}`, { dbtable: quoteTable(table), reWriteBatchedInserts: 'true' });
  const cluster = clusterOf(df.session) as Cluster;
  // Spark drops the table first, though the frame may read it, or fail.
  const rows = mode === 'overwrite' ? await cluster.snapshot(df, { signal }) : df;
  await cluster.save(rows, target, { signal, mode }).catch(withOurCode);
}

function jdbcSource(text: string, description: string, options: Record<string, string>): ClusterSource {
  const { env } = process;
  try {
    const url = new URL(text);
    const server = `${url.hostname || env.PGHOST || 'localhost'}:${url.port || env.PGPORT || 5432}`;
    const user = decodeURIComponent(url.username) || env.PGUSER;
    const password = decodeURIComponent(url.password) || env.PGPASSWORD;
    const database = url.pathname.slice(1) || encodeURIComponent(env.PGDATABASE ?? '');
    // Spark hands the options that it does not know, such as sslmode, on to the driver.
    const connection = {
      ...(user && { user }),
      ...(password && { password }),
      ...Object.fromEntries(url.searchParams),
    };
    const address = { url: `jdbc:postgresql://${server}/${database}`, driver: 'org.postgresql.Driver' };
    return { format: 'jdbc', description, options: { ...connection, ...address, ...options } };
  } catch {
    throw new MillraceError(
      'INVALID_PARAMETER_VALUE',
      'url is malformed. Percent-encode any of @ : / ? # % in the password.',
    );
  }
}

/** What comes before the first dot is the schema. */
function quoteTable(table: string): string {
  const dot = table.indexOf('.');
  return dot > 0 ? `${quote(table.slice(0, dot))}.${quote(table.slice(dot + 1))}` : quote(table);
}

function fieldsOf({ schema }: DataFrame): Field[] {
  return Object.entries(schema).map(([name, type]) => ({ name, type: parseType(type) }));
}

/** Spark cuts numbers only at whole ones. */
function spellBound(bound: number, column: Field): string {
  if (!isTime(column)) return String(BigInt(Math.max(-9.2e18, Math.min(9.2e18, Math.round(bound)))));
  return new Date(1000 * bound).toISOString().slice(0, column.type.kind === 'date' ? 10 : 19);
}

const CODES: readonly (readonly [RegExp, string])[] = [
  [/relation ".*" does not exist/, 'TABLE_OR_VIEW_NOT_FOUND'],
  [/Table or view .* already exists/, 'TABLE_OR_VIEW_ALREADY_EXISTS'],
  [/password authentication failed|Connection to \S+ refused|connection attempt failed/, 'POSTGRES_CONNECTION_FAILED'],
];

/** The faults that have a code when the database is read from this machine keep that code. */
function withOurCode(thrown: unknown): never {
  if (!(thrown instanceof MillraceError)) throw thrown;
  const code = CODES.find(([pattern]) => pattern.test(thrown.message))?.[1];
  throw code === undefined ? thrown : new MillraceError(code, thrown.message);
}
