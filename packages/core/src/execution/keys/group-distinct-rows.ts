import { type DataType, isFractional, isNested } from '../../columnar/data-type.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { rowRange, takeBatch } from '../../columnar/take.js';
import type { Batch } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { hashRows } from './hash-rows.js';
import { KeyTable } from './key-table.js';

// Where nearly every key is new, a hash table costs a cache miss a row to learn nothing. Two bitmaps that fit in the
// cache show which hashes occur twice, and only the rows with those are compared.

/** About one distinct row in this many is taken for a suspect. */
const BITS_PER_ROW = 16;

/** Numbers keys as a `KeyTable` would. */
export interface GroupedRows {
  readonly groups: Int32Array;
  /** The key of each group. */
  readonly keys: Batch;
}

/** Whether a row's key can stand for its group as it is. A group's 0 is never -0, though a row's may be. */
export function keepsItsForm(type: DataType): boolean {
  return !isFractional(type) && !isNested(type);
}

/** Right for any rows, and quick if few repeat. The result lies in `memory`, or is `keys` itself. */
export function groupDistinctRows(keys: Batch, memory: Memory): GroupedRows {
  const { length, columns } = keys;
  const suspects = rowsSharingHashes(hashRows(columns, length, memory), memory);
  const table = new KeyTable(
    columns.map(({ type }) => type),
    memory,
  );
  const numbers = table.add(takeBatch(keys, suspects, memory).columns, suspects.length, memory);
  if (table.size === suspects.length) return { groups: rowRange(0, length, memory), keys };
  const groups = memory.allocate(Int32Array, length);
  const firstRows = memory.allocate(Int32Array, length - suspects.length + table.size);
  numberRows(suspects, numbers, memory.allocate(Int32Array, table.size).fill(-1), groups, firstRows);
  return { groups, keys: takeBatch(keys, firstRows, memory) };
}

function rowsSharingHashes(hashes: Int32Array, memory: Memory): Int32Array {
  const bits = Math.min(30, Math.ceil(Math.log2(BITS_PER_ROW * hashes.length + 32)));
  return Workbench.use(2 * hashes.byteLength + 2 ** (bits - 2), (bench) => {
    const marks = zeroed(Uint8Array, 2 ** (bits - 2), bench).byteOffset;
    const rows = bench.reserve(hashes.byteLength);
    const count = bench.kernels.listRepeatedHashes(bench.copyIn(hashes), hashes.length, 32 - bits, marks, rows);
    return bench.copyOut(rows, memory.allocate(Int32Array, count));
  });
}

/** `groupOfNumber` starts as all -1. */
function numberRows(
  suspects: Int32Array,
  numbers: Int32Array,
  groupOfNumber: Int32Array,
  groups: Int32Array,
  firstRows: Int32Array,
): void {
  for (let row = 0, next = 0, count = 0; row < groups.length; row++) {
    let group = count;
    if (next < suspects.length && suspects[next] === row) {
      const number = numbers[next++];
      if (groupOfNumber[number] < 0) groupOfNumber[number] = count;
      group = groupOfNumber[number];
    }
    if (group === count) firstRows[count++] = row;
    groups[row] = group;
  }
}
