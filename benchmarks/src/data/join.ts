import { join } from 'node:path';
import { Random } from '@millrace/examples/generate';
import type { Settings } from '../harness/suite.js';
import { generatedTable, writeMeasure } from './generated-table.js';
import { inShape } from './shapes.js';
import type { Table } from './table.js';

type Side = 'left' | 'right';

/**
 * The tables of H2O's db-benchmark for joins. `id1`, `id2` and `id3` have N/10⁶, N/10³ and N values, and `id4` to `id6`
 * are the same keys as text. `x` has all of them; each other table has one row for each value of its last key.
 */
export function joinTables({ rows, dataFolder, shape }: Settings): Record<'x' | 'small' | 'medium' | 'big', Table> {
  // Ten values is the fewest of which 90% can match.
  const keyCounts = [rows / 1e6, rows / 1e3, rows].map((count) => Math.max(10, Math.round(count)));

  const plain = (name: string, side: Side, counts: readonly number[], seed: number) =>
    generatedTable(join(dataFolder, `join-${rows}`), {
      name,
      columns: Object.fromEntries([
        ...counts.map((_, key) => [`id${key + 1}`, 'int']),
        ...counts.map((_, key) => [`id${key + 4}`, 'string']),
        [side === 'left' ? 'v1' : 'v2', 'double'],
      ]),
      bytes: 16 * counts.length * counts[counts.length - 1],
      seed,
      write(writer, random) {
        const length = counts[counts.length - 1];
        const keys = counts.map((count, key) => spread(keyValues(count, side, key), length, random));
        for (let row = 0; row < length; row++) {
          for (const values of keys) writer.integer(values[row]);
          for (const values of keys) writer.label('id', values[row], 1);
          writeMeasure(writer, random);
          writer.endRow();
        }
      },
    });

  const table = (...recipe: Parameters<typeof plain>) => inShape(plain(...recipe), shape, ['id1', 'id2', 'id3']);
  return {
    x: table('x', 'left', keyCounts, 11),
    small: table('small', 'right', keyCounts.slice(0, 1), 12),
    medium: table('medium', 'right', keyCounts.slice(0, 2), 13),
    big: table('big', 'right', keyCounts, 14),
  };
}

/** The distinct values of a key on one side. Given one seed, the two sides share 90% of them. */
function keyValues(count: number, side: Side, seed: number): Int32Array {
  const unmatched = Math.round(count / 10);
  const start = side === 'left' ? 0 : unmatched;
  const all = new Random(seed).permutation(count + unmatched);
  return all.subarray(start, start + count).map((value) => value + 1);
}

/** `length` rows in random order, in which each of `values` is as frequent as any other. */
function spread(values: Int32Array, length: number, random: Random): Int32Array {
  return random.permutation(length).map((place) => values[place % values.length]);
}
