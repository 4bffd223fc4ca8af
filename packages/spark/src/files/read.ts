import { MillraceError } from '@millrace/core';
import {
  checkTypedColumns,
  type Decimals,
  type Job,
  notOnCluster,
  type ReadRequest,
  structOf,
} from '@millrace/core/extend';
import type { WireType } from '../protocol/messages.js';
import type { Remote } from '../remote.js';
import { SparkSource } from '../spark-source.js';
import { fieldsOf, importValue, nearestType, spellFields } from '../translate/foreign-types.js';
import { column, namesOf, positions, project, type Relation, renamed, wireType } from '../translate/wire.js';
import { charsetOf, readHead } from './head.js';
import { readCsv } from './read-csv.js';

export async function readFiles(remote: Remote, request: ReadRequest, job: Job): Promise<SparkSource> {
  const { format, paths } = request;
  const description = `${format} ${paths[0]}`;
  switch (request.format) {
    case 'csv':
      return readCsv(remote, description, request, job);
    case 'json':
      return importSource(
        remote,
        description,
        await jsonRelation(remote, request, job),
        request.settings.decimals,
        job,
      );
    case 'parquet': {
      const relation = { read: { dataSource: { format, paths, options: { mergeSchema: 'true' } } } };
      return importSource(remote, description, relation, request.decimals, job);
    }
    case 'arrow':
      throw notOnCluster('read.arrow', 'Use Parquet, or send a file of this machine with session.fromArrow(bytes).');
  }
}

/** Asks Spark for the schema, and converts the types that we lack. */
export async function importSource(
  remote: Remote,
  description: string,
  relation: Relation,
  decimals: Decimals,
  job: Job,
): Promise<SparkSource> {
  const fields = fieldsOf(await remote.schemaOf(relation, job));
  const schema = fields.map(({ name, type }) => ({ name, type: nearestType(type, name, decimals) }));
  const names = positions(fields.length);
  const values = fields.map(({ type }, at) => importValue(column(names[at]), type, schema[at].type));
  return new SparkSource(description, schema, () => project(renamed(relation, names), values));
}

async function jsonRelation(
  remote: Remote,
  { paths, settings }: Extract<ReadRequest, { format: 'json' }>,
  job: Job,
): Promise<Relation> {
  const { schema, types, mode, decimals } = settings;
  const encoding = charsetOf(settings.encoding);
  const [firstLine] = (await readHead(remote, paths, encoding, job)).trimStart().split('\n');
  const multiLine = String(firstLine !== '' && !/^\{.*\}\s*$/s.test(firstLine));
  const options = { mode, multiLine, ...(encoding !== 'utf-8' && { encoding, lineSep: '\n' }) };
  const read = (type?: WireType): Relation => ({
    read: { dataSource: { format: 'json', paths, options, schema: type && spellFields(type) } },
  });
  if (schema) return read(wireType(structOf(schema)) as WireType);

  // With the schema written out, Spark does not go through the files again at each action.
  const found = fieldsOf(await remote.schemaOf(read(), job)).filter(({ name }) => name !== '_corrupt_record');
  if (found.length === 0)
    throw new MillraceError(
      'UNABLE_TO_INFER_SCHEMA',
      `${paths[0]} has no records to infer a schema from. Check what wrote it.`,
    );
  checkTypedColumns(types, namesOf(found), paths[0]);
  const fields = found.map(({ name, type }) => ({
    name,
    type:
      types.find((given) => given.name.toLowerCase() === name.toLowerCase())?.type ?? nearestType(type, name, decimals),
  }));
  return read(wireType(structOf(fields)) as WireType);
}
