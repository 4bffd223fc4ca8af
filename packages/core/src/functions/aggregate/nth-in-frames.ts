import type { Memory } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import type { Frames } from '../definition.js';
import { narrowFrames } from './narrow-frames.js';
import { validRows } from './valid-rows.js';

/**
 * Each frame's nth row, counting from 1 at its start or from -1 at its end, or -1 if it has too few. Rows that are
 * null in `skipNullsOf` do not count.
 */
export function nthInFrames(frames: Frames, n: number, skipNullsOf: Vector | undefined, memory: Memory): Int32Array {
  const counted = skipNullsOf && validRows([skipNullsOf], skipNullsOf.length);
  const { starts, ends } = counted ? narrowFrames(frames, counted, memory) : frames;
  const rows = memory.allocate(Int32Array, starts.length);
  for (let frame = 0; frame < rows.length; frame++) {
    const at = n > 0 ? starts[frame] + n - 1 : ends[frame] + n;
    rows[frame] = at < starts[frame] || at >= ends[frame] ? -1 : counted ? counted[at] : at;
  }
  return rows;
}
