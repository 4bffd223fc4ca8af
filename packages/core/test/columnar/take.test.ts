import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena } from '../../dist/columnar/arena.js';
import { buildVector } from '../../dist/columnar/build-vector.js';
import { byteSize } from '../../dist/columnar/byte-size.js';
import { concatVectors } from '../../dist/columnar/concat.js';
import { arrayOf, BOOLEAN, DOUBLE, INT, LONG, STRING } from '../../dist/columnar/data-type.js';
import { heap } from '../../dist/columnar/memory.js';
import { readValues } from '../../dist/columnar/read-values.js';
import { sliceVector } from '../../dist/columnar/slice.js';
import { take, takeByReference } from '../../dist/columnar/take.js';

const dirty = () => new Arena((bytes) => new Uint8Array(bytes).fill(0xab));
const text = (maxLength) => fc.string({ maxLength, size: 'max' });
const KINDS = [
  ['ints', INT, fc.integer()],
  ['longs', LONG, fc.maxSafeInteger()],
  ['doubles', DOUBLE, fc.double()],
  ['booleans', BOOLEAN, fc.boolean()],
  ...[3, 8, 12, 17, 40, 400].map((most) => [`texts of up to ${most} bytes`, STRING, text(most)]),
  ['lists', arrayOf(STRING), fc.array(text(5))],
];
const columnOf = (value) =>
  fc.oneof(...[value, fc.option(value)].map((item) => fc.array(item, { minLength: 1, maxLength: 700, size: 'max' })));
const OPTIONS = { seed: 1, numRuns: 30 };

test.each(KINDS)('takes %s, with nulls and misses, from a slice in any memory', (_, type, value) => {
  const draws = fc.array(fc.nat(), { maxLength: 1500, size: 'max' });
  const property = fc.property(
    columnOf(value),
    draws,
    fc.nat(),
    fc.boolean(),
    fc.boolean(),
    (all, drawn, skip, mayMiss, isTight) => {
      const start = skip % all.length;
      const values = all.slice(start);
      const vector = sliceVector(buildVector(type, all, isTight ? heap : dirty()), start, all.length);
      const rows = Int32Array.from(drawn, (draw) => (mayMiss && draw % 5 === 0 ? -1 : draw % values.length));
      const expected = Array.from(rows, (row) => values[row] ?? null);
      const both = [take, takeByReference].map((gather) => gather(vector, rows, dirty(), mayMiss));
      for (const taken of both) expect(readValues(taken)).toEqual(expected);
      const [copied, referred] = both.map((taken) => byteSize({ length: rows.length, columns: [taken] }));
      expect(referred).toBe(copied);
    },
  );
  fc.assert(property, OPTIONS);
});

test.each(KINDS.slice(0, 6))('joins slices of %s end to end', (_, type, value) => {
  const property = fc.property(
    fc.array(fc.tuple(columnOf(value), fc.nat(12)), { minLength: 1, maxLength: 4 }),
    (parts) => {
      const slices = parts.map(([all, skip]) =>
        sliceVector(buildVector(type, all, heap), skip % all.length, all.length),
      );
      expect(readValues(concatVectors(slices, dirty()))).toEqual(
        parts.flatMap(([all, skip]) => all.slice(skip % all.length)),
      );
    },
  );
  fc.assert(property, OPTIONS);
});
