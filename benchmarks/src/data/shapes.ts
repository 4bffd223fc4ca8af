import { basename, dirname, join } from 'node:path';
import { scan } from '../engines/duckdb-connection.js';
import { copyQuery } from './copy-query.js';
import type { ColumnType, Table } from './table.js';

/** The same data in forms that defeat an engine's shortcuts for sorted rows, small integers and columns without nulls. */
export const SHAPES = ['plain', 'shuffled', 'sparse', 'text', 'nulls'] as const;
export type Shape = (typeof SHAPES)[number];

/** An id changes in the same way in every table, so joins match the same rows. */
const ID_FORMS: Partial<Record<Shape, { type: ColumnType; addedBytes: number; of(id: string): string }>> = {
  sparse: { type: 'long', addedBytes: 17, of: (id) => `(hash(${id}) >> 1)::bigint` },
  text: { type: 'string', addedBytes: 3, of: (id) => `'id-' || ${id}` },
};

/** `ids` names the integer keys, of which the table need not have all. */
export function inShape(source: Table, shape: Shape, ids: readonly string[]): Table {
  if (shape === 'plain') return source;
  const names = Object.keys(source.columns);
  const formOf = (name: string) => (ids.includes(name) ? ID_FORMS[shape] : undefined);
  const cell = (name: string) =>
    shape === 'nulls'
      ? `if(hash(hash(position, '${source.name}.${name}')) % 10 = 0, null, "${name}")`
      : (formOf(name)?.of(`"${name}"`) ?? `"${name}"`);
  const query = `select ${names.map((name) => `${cell(name)} as "${name}"`)}
                 from (select *, row_number() over () as position from ${scan(source)})
                 ${shape === 'shuffled' ? 'order by hash(position)' : ''}`;
  const path = join(`${dirname(source.path)}-${shape}`, basename(source.path));
  // A plain cell takes 5 bytes or more.
  const growth = names.reduce((sum, name) => sum + (formOf(name)?.addedBytes ?? 0), 0) / (5 * names.length);
  return {
    ...source,
    path,
    columns: Object.fromEntries(names.map((name) => [name, formOf(name)?.type ?? source.columns[name]])),
    hasNulls: shape === 'nulls',
    bytes: source.bytes * (1 + growth),
    source,
    generate: () => copyQuery(query, path, 'csv'),
  };
}
