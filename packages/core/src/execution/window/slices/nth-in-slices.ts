import { concatVectors } from '../../../columnar/concat.js';
import { heap, type Memory } from '../../../columnar/memory.js';
import { take } from '../../../columnar/take.js';
import type { FixedVector } from '../../../columnar/vector.js';
import { narrowFrames } from '../../../functions/aggregate/narrow-frames.js';
import { validRows } from '../../../functions/aggregate/valid-rows.js';
import type { FoundValues, Frames } from '../../../functions/definition.js';
import { argumentOf } from '../sorted-rows.js';
import type { FunctionSpec } from '../window-spec.js';
import { clipFrames, type Slices } from './slices.js';

/** Goes through the slices from the side that `n` counts from, until each frame has found its row or run out. */
export function nthInSlices(
  slices: Slices,
  fn: FunctionSpec,
  frames: Frames,
  n: number,
  ignoresNulls: boolean,
  memory: Memory,
): FoundValues {
  const count = frames.starts.length;
  const valuesOf = (from: number, to: number) => argumentOf(fn, 0, slices.read(from, to), heap);
  const validCounts = ignoresNulls ? (slices.summariesOf(fn) as FixedVector).values : undefined;
  const rows = memory.allocate(Int32Array, count).fill(-1);
  // How many more rows each frame has to count, or 0 once it is done.
  const left = new Float64Array(count).fill(Math.abs(n));
  const picks = memory.allocate(Int32Array, count);
  const parts = [valuesOf(0, 0)];
  const [first, last] = [slices.at(frames.starts[0]), slices.at(frames.ends[count - 1] - 1)];
  for (let turn = 0, open = count, found = 0; turn <= last - first && open > 0; turn++) {
    const slice = n > 0 ? first + turn : last - turn;
    if (validCounts?.[slice] === 0) continue;
    const [from, to] = slices.starts.slice(slice, slice + 2);
    const values = ignoresNulls ? valuesOf(from, to) : undefined;
    const counted = values && validRows([values], values.length);
    const clipped = clipFrames(frames, from, to);
    const { starts, ends } = counted ? narrowFrames(clipped, counted, heap) : clipped;
    let picked = 0;
    open = 0;
    for (let frame = 0; frame < count; frame++) {
      if (left[frame] === 0) continue;
      const size = ends[frame] - starts[frame];
      if (left[frame] <= size) {
        const at = n > 0 ? starts[frame] + left[frame] - 1 : ends[frame] - left[frame];
        rows[frame] = found++;
        picks[picked++] = counted ? counted[at] : at;
        left[frame] = 0;
      } else if (n > 0 ? frames.ends[frame] > to : frames.starts[frame] < from) {
        left[frame] -= size;
        open++;
      } else left[frame] = 0;
    }
    if (picked > 0) parts.push(take(values ?? valuesOf(from, to), picks.subarray(0, picked), memory));
  }
  return { values: concatVectors(parts, memory), rows };
}
