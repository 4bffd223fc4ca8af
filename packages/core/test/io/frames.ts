import { createSession } from '@millrace/core';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { exportTable } from '../../dist/columnar/arrow/export-table.js';
import { importArrow } from '../../dist/columnar/arrow/import-table.js';
import { buildVector } from '../../dist/columnar/build-vector.js';
import { toLong } from '../../dist/columnar/long.js';
import { heap } from '../../dist/columnar/memory.js';
import { formatType, parseType } from '../../dist/columnar/type-name.js';
import { columnsOf } from './foreign-values.js';

// Rows that are collected lose their microseconds, so these tests compare the values that the engine holds.
// A table is `{ name: [type, …values] }`.

export function testSession() {
  const warnings: string[] = [];
  const session = createSession({ workers: 2, onWarning: (message) => warnings.push(message) });
  afterAll(() => session.stop());
  const frameOf = async (table) => {
    const fields = Object.entries(table).map(([name, [type]]) => ({ name, type: parseType(type) }));
    const columns = fields.map(({ name, type }) => buildVector(type, table[name].slice(1), heap));
    return session.fromArrow(await exportTable(fields, [{ length: columns[0].length, columns }]));
  };
  return { session, warnings, frameOf };
}

export async function tableOf(frame) {
  return columnsOf(importArrow(await (await frame).toArrow(), 'double', () => {}));
}

export const mapColumns = (table, change) =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, change(column)]));

export const valuesOf = (table) => mapColumns(table, (column) => column.slice(1));
export const typesOf = (table) => mapColumns(table, ([type]) => type);

const AWKWARD = ['', ' ', ',', ';', '|', '"', '\\', '\n', '\r', '\t', 'a', 'NA', 'null', '1', '=', 'é', '😀', '\ufeff'];
const MICROS_TO_YEAR_9999 = 253_402_300_799_999_999n;

const SCALARS = {
  boolean: fc.boolean(),
  int: fc.integer(),
  long: fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toLong), fc.maxSafeInteger(), fc.integer()),
  float: fc.oneof(
    fc.float(),
    fc.integer({ min: -2e6, max: 2e6 }).map((n) => Math.fround(n / 1000)),
  ),
  double: fc.oneof(
    fc.double(),
    fc.integer().map((n) => n / 1e4),
    fc.constantFrom(NaN, -0, Infinity),
  ),
  string: fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }),
  date: fc.integer({ min: -700_000, max: 2_900_000 }),
  timestamp: fc.bigInt(-(2n ** 55n), MICROS_TO_YEAR_9999).map(toLong),
  binary: fc.uint8Array({ maxLength: 3 }),
};

function randomValue(type) {
  if (type.kind === 'array') return fc.option(fc.array(randomValue(type.element), { maxLength: 3 }));
  if (type.kind === 'struct') return fc.option(fc.tuple(...type.fields.map((field) => randomValue(field.type))));
  return fc.option(SCALARS[type.kind]);
}

/** Seeded tables whose first column is `id`. A column draws on a few values, so that runs and dictionaries arise. */
export function randomTables(count: number, isFlat = false) {
  const kinds = Object.keys(SCALARS).filter((kind) => !isFlat || kind !== 'binary');
  const typeAt = (depth) => {
    const scalar = fc.constantFrom(...kinds);
    if (isFlat || depth === 3) return scalar;
    const inner = typeAt(depth + 1);
    const struct = fc.tuple(inner, inner).map(([a, b]) => `struct<a:${a},b:${b}>`);
    return fc.oneof(
      scalar,
      inner.map((element) => `array<${element}>`),
      struct,
    );
  };
  const column = (rows) =>
    typeAt(0)
      .map(parseType)
      .chain((type) =>
        fc.array(randomValue(type), { minLength: 1, maxLength: 30, size: 'max' }).chain((pool) => {
          const values = fc.array(fc.constantFrom(...pool), { minLength: rows, maxLength: rows });
          return values.map((drawn) => [formatType(type), ...drawn]);
        }),
      );
  const table = fc.integer({ min: 1, max: 80 }).chain((rows) => {
    const id = fc.constant(['int', ...Array(rows).keys()]);
    return fc.tuple(id, column(rows), column(rows), column(rows)).map(([id, a, b, c]) => ({ id, a, b, c }));
  });
  return fc.sample(table, { seed: 5, numRuns: count });
}
