import { join } from 'node:path';
import type { Settings } from '../harness/suite.js';
import { generatedTable, writeMeasure } from './generated-table.js';
import { inShape } from './shapes.js';
import type { Table } from './table.js';

/** The table of H2O's db-benchmark for grouping: keys with few and with many values, in random order. */
export function groupbyTable({ rows, dataFolder, shape }: Settings): Table {
  // Under a million rows there are fewer than 100 values, so that a pair of keys still has 100 rows to correlate.
  const few = Math.min(100, Math.floor(Math.sqrt(rows / 100)));
  const many = Math.ceil(rows / 100);
  const plain = generatedTable(join(dataFolder, `groupby-${rows}`), {
    name: 'x',
    columns: {
      id1: 'string',
      id2: 'string',
      id3: 'string',
      id4: 'int',
      id5: 'int',
      id6: 'int',
      v1: 'int',
      v2: 'int',
      v3: 'double',
    },
    bytes: 52 * rows,
    seed: 1,
    write(writer, random) {
      const upTo = (count: number) => 1 + random.below(count);
      for (let row = 0; row < rows; row++) {
        writer.label('id', upTo(few), 3).label('id', upTo(few), 3).label('id', upTo(many), 10);
        writer.integer(upTo(few)).integer(upTo(few)).integer(upTo(many));
        writer.integer(upTo(5)).integer(upTo(15));
        writeMeasure(writer, random);
        writer.endRow();
      }
    },
  });
  return inShape(plain, shape, ['id4', 'id5', 'id6']);
}
