import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { makeTable, Table, tableFromIPC } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { importArrow } from '../../../dist/columnar/arrow/import-table.js';
import { damagedCopies } from '../../io/damage.js';
import { COMMON, columnsOf, fixture, IPC_ONLY, PYARROW_ONLY } from '../../io/foreign-values.js';

const EVERYTHING = { ...COMMON, ...PYARROW_ONLY, ...IPC_ONLY };
const bytes = (name) => readFileSync(fixture(name));
const read = (input, decimals = 'double', warn = expect.unreachable) => columnsOf(importArrow(input, decimals, warn));

describe('IPC bytes', () => {
  test.each(['pyarrow.arrow', 'pyarrow-lz4.arrow', 'pyarrow-zstd.arrows'])('%s gives every type', (name) => {
    expect(read(bytes(name))).toEqual(EVERYTHING);
  });

  test.each(['polars.arrow', 'polars-lz4.arrows'])('%s gives every type', (name) => {
    expect(read(bytes(name))).toEqual(COMMON);
  });

  test('may be misaligned, or a bare ArrayBuffer', () => {
    expect(read(Uint8Array.of(0, ...bytes('pyarrow.arrow')).subarray(1))).toEqual(EVERYTHING);
    expect(read(Uint8Array.from(bytes('pyarrow.arrow')).buffer)).toEqual(EVERYTHING);
  });

  test('may extend and replace a dictionary', () => {
    expect(read(bytes('dictionaries.arrows')).word).toEqual(['string', ...'ababcz']);
  });

  test('may hold LZ4 frames of several blocks', () => {
    expect(read(bytes('long-lz4.arrow')).n).toEqual(['int', ...Array.from({ length: 50_000 }, (_, n) => n % 100)]);
  });

  test('that are cut off or not Arrow say so', () => {
    expect(() => read(bytes('pyarrow.arrow').subarray(0, -20))).toThrow(/Cannot read the Arrow data: .*cut off/);
    expect(() => read(bytes('pyarrow-zstd.arrows').subarray(0, -20))).toThrow(/cut off/);
    expect(() => read(Buffer.from('a,b\n1,2\n3,4\n'))).toThrow(/not an Arrow IPC file/);
    expect(() => read(new Uint8Array(0))).toThrow(/empty/);
  });

  test.each(['pyarrow.arrow', 'polars-lz4.arrows', 'pyarrow-zstd.arrows'])('damaged %s fails cleanly', (name) => {
    const outcomes = new Set();
    for (const copy of damagedCopies(bytes(name), 200)) {
      try {
        outcomes.add(typeof read(copy, 'double', () => {}));
      } catch (error) {
        if (error.name !== 'MillraceError') throw error;
        outcomes.add(error.code);
      }
    }
    expect(outcomes).toContain('FAILED_READ_FILE');
  });
});

describe('a table', () => {
  test('of another copy of the library gives every type', () => {
    const other = createRequire(import.meta.url)('apache-arrow');
    expect(other.Table).not.toBe(Table);
    expect(read(other.tableFromIPC(bytes('pyarrow.arrow')))).toEqual(EVERYTHING);
  });

  test('may be sliced and in chunks', () => {
    const table = tableFromIPC(bytes('pyarrow.arrow'));
    const expected = Object.entries(EVERYTHING).map(([name, [type, a, b, c]]) => [name, [type, b, c, c, a, b]]);
    expect(read(table.slice(1).concat(table.slice(2), table.slice(0, 2)))).toEqual(Object.fromEntries(expected));
  });

  test('is not copied where it has our layout', () => {
    const values = Float64Array.of(1, 2);
    const [batch] = importArrow(makeTable({ values }), 'double', expect.unreachable).batches;
    expect(batch.columns[0].values.buffer).toBe(values.buffer);
  });

  test('is the only other thing accepted', () => {
    expect(() => read([{ a: 1 }])).toThrow(/must be an Arrow Table or the bytes/);
  });
});

describe('values that do not fit', () => {
  test('lose digits only with a warning', () => {
    const warnings = [];
    expect(read(bytes('lossy.arrow'), 'double', (message) => warnings.push(message))).toEqual({
      decimal: ['double', Number('12345678901234567890.12'), -0.05],
      nanos: ['timestamp', -1, 1],
    });
    expect(warnings).toEqual([expect.stringMatching(/`decimal`.*'string'/), expect.stringMatching(/`nanos`/)]);
  });

  test('stay exact as text', () => {
    expect(read(bytes('lossy.arrow'), 'string', () => {}).decimal).toEqual([
      'string',
      '12345678901234567890.12',
      '-0.05',
    ]);
  });

  test('are refused when an unsigned integer is beyond a long', () => {
    const table = makeTable({ hash: BigUint64Array.of(2n ** 64n - 1n) });
    expect(() => read(table)).toThrow(/`hash`.*18446744073709551615.*decimals: 'string'/);
    expect(read(table, 'string').hash).toEqual(['string', '18446744073709551615']);
  });

  test('are refused by the name of their type', () => {
    expect(() => read(bytes('run-ends.arrow'))).toThrow(/RunEndEncoded \(column `runs`\)/);
  });
});
