import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena } from '../../../dist/columnar/arena.js';
import { buildVector } from '../../../dist/columnar/build-vector.js';
import { DOUBLE, INT, LONG, STRING } from '../../../dist/columnar/data-type.js';
import { heap } from '../../../dist/columnar/memory.js';
import { readValues } from '../../../dist/columnar/read-values.js';
import { sliceVector } from '../../../dist/columnar/slice.js';
import { takeByReference } from '../../../dist/columnar/take.js';
import { hashBytes, mixWord } from '../../../dist/columnar/word-access.js';
import { groupDistinctRows } from '../../../dist/execution/keys/group-distinct-rows.js';
import { hashRows } from '../../../dist/execution/keys/hash-rows.js';
import { KeyTable } from '../../../dist/execution/keys/key-table.js';

const dirty = () => new Arena((bytes) => new Uint8Array(bytes).fill(0xab));
const small = [INT, fc.integer({ min: -20, max: 20 })];
const text = (maxLength) => [STRING, fc.string({ maxLength, size: 'max', unit: fc.constantFrom('a', 'b', '\0', 'é') })];
const SHAPES = [
  ['small ints', [small]],
  ['sparse ints', [[INT, fc.integer()]]],
  ['longs', [[LONG, fc.maxSafeInteger()]]],
  ['short text', [text(6)]],
  ['text of any length', [text(30)]],
  ['two small ints', [small, small]],
  ['an int, a long and text', [small, [LONG, fc.maxSafeInteger()], text(14)]],
];
const DOUBLES = ['doubles', [[DOUBLE, fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN))]]];
const OPTIONS = { seed: 5, numRuns: 8 };

/** Batches of rows drawn from a pool of keys, so that most recur. */
function batchesOf(columns) {
  const pool = fc.boolean().chain((hasNulls) =>
    fc.array(fc.tuple(...columns.map(([, value]) => (hasNulls ? fc.option(value) : value))), {
      minLength: 1,
      maxLength: 900,
      size: 'max',
    }),
  );
  const draws = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 2500, size: 'max' }), {
    minLength: 3,
    maxLength: 7,
  });
  return fc
    .tuple(pool, draws)
    .map(([keys, batches]) => batches.map((drawn) => drawn.map((at) => keys[at % keys.length])));
}

function vectorsOf(columns, rows, byDictionary = false) {
  return columns.map(([type], at) => {
    const values = [rows[0], ...rows].map((row) => row[at]);
    const vector = sliceVector(buildVector(type, values, dirty()), 1, values.length);
    return byDictionary ? takeByReference(vector, Int32Array.from(rows.keys()), dirty()) : vector;
  });
}

const nameOf = (row) => JSON.stringify(row.map((value) => (typeof value === 'number' ? String(value) : value)));
const rowsOf = (vectors) => {
  const columns = vectors.map((vector) => readValues(vector));
  return columns[0].map((_, row) => columns.map((values) => values[row]));
};

function numberInOrder(rows, known = new Map()) {
  return rows.map(nameOf).map((name) => (known.has(name) ? known : known.set(name, known.size)).get(name));
}

test.each([...SHAPES, DOUBLES])('%s are numbered in order of appearance, and found again', (_, columns) => {
  const types = columns.map(([type]) => type);
  const property = fc.property(batchesOf(columns), fc.boolean(), ([sought, ...batches], byDictionary) => {
    const table = new KeyTable(types, dirty());
    const known = new Map();
    for (const rows of batches) {
      const numbers = table.add(vectorsOf(columns, rows, byDictionary), rows.length, dirty());
      expect([...numbers]).toEqual(numberInOrder(rows, known));
    }
    expect(rowsOf(table.keys(heap)).map(nameOf)).toEqual([...known.keys()]);
    const found = new KeyTable(types, dirty(), table.data).find(vectorsOf(columns, sought), sought.length, dirty());
    expect([...found]).toEqual(sought.map((row) => known.get(nameOf(row)) ?? -1));
  });
  fc.assert(property, OPTIONS);
});

test.each(SHAPES)('%s that are expected to be distinct get the same numbers, however many repeat', (_, columns) => {
  const property = fc.property(batchesOf(columns), fc.boolean(), ([drawn], isDistinct) => {
    const rows = isDistinct ? [...new Map(drawn.map((row) => [nameOf(row), row])).values()] : drawn;
    const known = new Map();
    const { groups, keys } = groupDistinctRows({ length: rows.length, columns: vectorsOf(columns, rows) }, dirty());
    expect([...groups]).toEqual(numberInOrder(rows, known));
    expect(rowsOf(keys.columns).map(nameOf)).toEqual([...known.keys()]);
  });
  fc.assert(property, OPTIONS);
});

test.each([...SHAPES, DOUBLES])('equal %s hash alike in any encoding', (_, columns) => {
  const property = fc.property(batchesOf(columns), (batches) => {
    const known = new Map();
    for (const [at, rows] of batches.entries()) {
      const hashes = [...hashRows(vectorsOf(columns, rows, at % 2 === 0), rows.length, dirty())];
      for (const [row, hash] of hashes.entries()) if (!known.has(nameOf(rows[row]))) known.set(nameOf(rows[row]), hash);
      expect(hashes).toEqual(rows.map((row) => known.get(nameOf(row))));
    }
    expect(new Set(known.values()).size).toBeGreaterThan(known.size / 2);
  });
  fc.assert(property, OPTIONS);
});

test('long texts with the same hash stay apart', () => {
  const byHash = new Map();
  let twins = null;
  for (let number = 0; twins === null; number++) {
    const candidate = `${number * 7919}`.padEnd(12, '.').repeat(2);
    const hash = hashBytes(new DataView(new TextEncoder().encode(candidate).buffer), 0, candidate.length);
    if (byHash.has(hash)) twins = [byHash.get(hash), candidate];
    byHash.set(hash, candidate);
  }
  const table = new KeyTable([STRING], heap);
  const numbers = [0, 1, 1, 0].map((at) => {
    const vector = buildVector(STRING, new Array(300).fill(twins[at]), heap);
    return [...new Set(table.add([vector], 300, heap))];
  });
  expect(numbers).toEqual([[0], [1], [1], [0]]);
});

test('keys of three words with the same digest stay apart', () => {
  const twins = [1, 2 ** 20, 2 ** 30].map((word) => [word, word, mixWord(mixWord(0, word), word)]);
  const columns = [[INT], [INT], [INT]];
  const rows = Array.from({ length: 600 }, (_, row) => twins[row % 3]);
  const thirds = (...numbers) => rows.map((_, row) => numbers[row % 3]);
  const table = new KeyTable([INT, INT, INT], heap);
  table.add(vectorsOf(columns, twins.slice(0, 2)), 2, heap);
  expect([...table.find(vectorsOf(columns, rows), 600, heap)]).toEqual(thirds(0, 1, -1));
  expect([...table.add(vectorsOf(columns, rows), 600, heap)]).toEqual(thirds(0, 1, 2));
  expect([...table.find(vectorsOf(columns, rows), 600, heap)]).toEqual(thirds(0, 1, 2));
});

const scattered = (number) => Math.imul(number, 0x9e3779b1);

test.each([
  ['in runs, some of which recur', (row) => [scattered(Math.floor(row / 37) % 500), Math.floor(row / 1001) % 3]],
  ['in runs with strays', (row) => [row % 97 === 0 ? -row : row >> 6, 0]],
  ['that recur', (row) => [scattered(scattered(row) % 20_000), row % 2]],
  ['that are all new', (row) => [scattered(row), row]],
  ['that are new only at first', (row) => [scattered(row % 40_000), 7]],
])('a long batch of keys %s is numbered in order of appearance, and found again', (_, keyOf) => {
  const columns = [[INT], [INT]];
  const [added, sought] = [0, 60_000].map((first) => Array.from({ length: 100_003 }, (_, row) => keyOf(first + row)));
  const table = new KeyTable([INT, INT], dirty());
  const known = new Map();
  expect(table.add(vectorsOf(columns, added), added.length, dirty()).join()).toBe(numberInOrder(added, known).join());
  const found = table.find(vectorsOf(columns, sought), sought.length, dirty());
  expect(found.join()).toBe(sought.map((row) => known.get(nameOf(row)) ?? -1).join());
});
