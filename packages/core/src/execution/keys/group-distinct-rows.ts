import { type DataType, isFractional, isNested } from '../../columnar/data-type.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { rowRange, takeBatch } from '../../columnar/take.js';
import type { Batch } from '../../columnar/vector.js';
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
  // In pairs: a word of the places seen, then one of those seen twice.
  const marks = zeroed(Int32Array, 2 ** (bits - 4), memory);
  markPlaces(hashes, 32 - bits, marks);
  const rows = memory.allocate(Int32Array, hashes.length + 1);
  return rows.subarray(0, listMarkedTwice(hashes, marks, rows));
}

/** Turns each hash into its place. The rows of a bucket agree in their top bits, so it is mixed once more. */
function markPlaces(hashes: Int32Array, shift: number, marks: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) {
    const place = Math.imul(hashes[row], 0x9e3779b1) >>> shift;
    const at = (place >> 5) << 1;
    const seen = marks[at];
    marks[at + 1] |= seen & (1 << place);
    marks[at] = seen | (1 << place);
    hashes[row] = place;
  }
}

function listMarkedTwice(places: Int32Array, marks: Int32Array, rows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < places.length; row++) {
    const place = places[row];
    rows[count] = row;
    count += (marks[((place >> 5) << 1) + 1] >> place) & 1;
  }
  return count;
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
