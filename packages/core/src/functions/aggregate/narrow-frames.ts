import type { Memory } from '../../columnar/memory.js';
import type { Frames } from '../definition.js';

/** The same frames, as positions in `rows`, which ascend: what is left of each when only those rows count. */
export function narrowFrames({ starts, ends }: Frames, rows: Int32Array, memory: Memory): Frames {
  return { starts: countBelow(starts, rows, memory), ends: countBelow(ends, rows, memory) };
}

function countBelow(limits: Int32Array, rows: Int32Array, memory: Memory): Int32Array {
  const counts = memory.allocate(Int32Array, limits.length);
  let count = 0;
  for (let at = 0; at < limits.length; at++) {
    while (count < rows.length && rows[count] < limits[at]) count++;
    counts[at] = count;
  }
  return counts;
}
