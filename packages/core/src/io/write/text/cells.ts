import { copyBytes } from '../../../columnar/codecs/lz77.js';
import type { Memory } from '../../../columnar/memory.js';
import { checkOffset } from '../../../columnar/take-bytes.js';
import { isValid } from '../../../columnar/validity.js';
import type { Validity } from '../../../columnar/vector.js';

// Text is made a column at a time, by one tight loop for each type, and the columns are then woven into rows.

/** The finished text of each row of a column: `bytes[offsets[r] … offsets[r + 1])`. */
export interface Cells {
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
}

export function allocateCells(length: number, capacity: number, memory: Memory): Cells {
  const offsets = memory.allocate(Int32Array, length + 1);
  offsets[0] = 0;
  return { offsets, bytes: memory.allocate(Uint8Array, checkOffset(capacity)) };
}

/** Each row as `marks[0]`, its first cell, `marks[1]`, and so on, with one more mark after its last cell. */
export function weave(columns: readonly Cells[], marks: readonly Uint8Array[], length: number, memory: Memory): Cells {
  const marked = marks.reduce((total, mark) => total + mark.length, 0);
  const size = columns.reduce((total, { offsets }) => total + offsets[length] - offsets[0], marked * length);
  const woven = allocateCells(length, size, memory);
  const ends = memory.allocate(Int32Array, length).fill(marked);
  for (const { offsets } of columns)
    for (let row = 0; row < length; row++) ends[row] += offsets[row + 1] - offsets[row];
  for (let row = 0; row < length; row++) woven.offsets[row + 1] = woven.offsets[row] + ends[row];
  ends.set(woven.offsets.subarray(0, length));
  for (const [at, mark] of marks.entries()) {
    appendMark(woven.bytes, ends, mark);
    if (at < columns.length) appendCells(woven.bytes, ends, columns[at]);
  }
  return woven;
}

function appendMark(target: Uint8Array, ends: Int32Array, mark: Uint8Array): void {
  const size = mark.length;
  if (size === 1) for (let row = 0, byte = mark[0]; row < ends.length; row++) target[ends[row]++] = byte;
  else if (size > 1)
    for (let row = 0; row < ends.length; ends[row++] += size) copyBytes(target, ends[row], mark, 0, size);
}

function appendCells(target: Uint8Array, ends: Int32Array, { offsets, bytes }: Cells): void {
  for (let row = 0; row < ends.length; row++) {
    const size = offsets[row + 1] - offsets[row];
    copyBytes(target, ends[row], bytes, offsets[row], size);
    ends[row] += size;
  }
}

/** The cells, with `word` in place of those of null rows. */
export function spellNulls(cells: Cells, validity: Validity, word: Uint8Array, memory: Memory): Cells {
  if (validity === null) return cells;
  const { offsets, bytes } = cells;
  const length = offsets.length - 1;
  const spelt = allocateCells(length, offsets[length] + length * word.length, memory);
  for (let row = 0, at = 0; row < length; row++) {
    const isNull = !isValid(validity, row);
    const size = isNull ? word.length : offsets[row + 1] - offsets[row];
    copyBytes(spelt.bytes, at, isNull ? word : bytes, isNull ? 0 : offsets[row], size);
    at += size;
    spelt.offsets[row + 1] = at;
  }
  return spelt;
}
