import { readFileSync } from 'node:fs';
import { tableToIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { exportTable } from '../../../dist/columnar/arrow/export-table.js';
import { importArrow } from '../../../dist/columnar/arrow/import-table.js';
import { buildVector } from '../../../dist/columnar/build-vector.js';
import { DOUBLE, LONG, STRING, TIMESTAMP } from '../../../dist/columnar/data-type.js';
import { sharedHeap } from '../../../dist/columnar/memory.js';
import { sliceBatch } from '../../../dist/columnar/slice.js';
import { columnsOf, fixture } from '../../io/foreign-values.js';

const read = (input) => importArrow(input, 'double', expect.unreachable);

function exportColumns(...columns) {
  const vectors = columns.map(([, type, values]) => buildVector(type, values, sharedHeap));
  const fields = columns.map(([name, type]) => ({ name, type }));
  return { vectors, table: exportTable(fields, [{ length: vectors[0].length, columns: vectors }]) };
}

test('every type, whole or sliced, survives the IPC writer of the library', async () => {
  const { schema, batches } = read(readFileSync(fixture('pyarrow.arrow')));
  const all = [batches[0], sliceBatch(batches[0], 1, 3), sliceBatch(batches[0], 2, 3)];
  expect(columnsOf(read(tableToIPC(await exportTable(schema, all))))).toEqual(columnsOf({ schema, batches: all }));
});

test('the library reads the values from our own memory', async () => {
  const { vectors, table } = exportColumns(
    ['id', LONG, [2n ** 62n, null]],
    ['title', STRING, [null, 'é']],
    ['at', TIMESTAMP, [5000, null]],
  );
  expect((await table).toArray().map((row) => row.toJSON())).toEqual([
    { id: 2n ** 62n, title: null, at: 5 },
    { id: null, title: 'é', at: null },
  ]);
  expect((await table).getChild('id').data[0].values.buffer).toBe(vectors[0].values.buffer);
});

test('columns may share a name', async () => {
  const table = await exportColumns(['a', DOUBLE, [1.5]], ['a', STRING, ['x']]).table;
  expect(table.schema.fields.map(String)).toEqual(['a: Float64', 'a: Utf8']);
  expect([table.getChildAt(0).get(0), table.getChildAt(1).get(0)]).toEqual([1.5, 'x']);
});

test('no rows keep their schema', async () => {
  const table = await exportTable([{ name: 'a', type: LONG }], []);
  expect([table.numRows, columnsOf(read(tableToIPC(table)))]).toEqual([0, { a: ['long'] }]);
});
