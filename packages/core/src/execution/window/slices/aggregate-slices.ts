import { byteSize } from '../../../columnar/byte-size.js';
import { concatVectors } from '../../../columnar/concat.js';
import { heap, type Memory } from '../../../columnar/memory.js';
import { sliceVector } from '../../../columnar/slice.js';
import { rowRange, take } from '../../../columnar/take.js';
import type { StructVector, Vector } from '../../../columnar/vector.js';
import type { Frames } from '../../../functions/definition.js';
import { aggregateFrames, distinctFrames, saveFrames } from '../../../functions/window/aggregate-frames.js';
import { accumulatorOf, holdsValues } from '../../aggregate/accumulators.js';
import { overFrames } from '../sorted-rows.js';
import type { FunctionSpec } from '../window-spec.js';
import { clipFrames, type Slices } from './slices.js';

/** Frames that together cover at most this many rows for each of them are computed from those rows alone. */
const MOST_ROWS_PER_FRAME = 2;
/** The states of this many bytes of frames are worked on at once, or of `FEWEST_FRAMES`. */
const STEP_BYTES = 8 << 20;
const FEWEST_FRAMES = 64;

/** An aggregate of each frame, wherever its rows lie. */
export function aggregateSlices(slices: Slices, fn: FunctionSpec, frames: Frames, memory: Memory): Vector {
  const from = frames.starts[0];
  const to = frames.ends[frames.ends.length - 1];
  if (to - from <= MOST_ROWS_PER_FRAME * frames.starts.length || holdsValues(fn.call))
    return overFrames(aggregateFrames, fn, slices.read(from, to), clipFrames(frames, from, to), memory);

  const summaries = slices.summariesOf(fn);
  const stateBytes = byteSize({ length: summaries.length, columns: [summaries] }) / summaries.length;
  const step = Math.max(FEWEST_FRAMES, Math.floor(STEP_BYTES / stateBytes));
  const { distinct, numbers } = distinctFrames(frames, memory);
  const results: Vector[] = [];
  for (let first = 0; first < distinct.starts.length; first += step)
    results.push(mergeSlices(slices, fn, someFrames(distinct, first, first + step), summaries));
  const all = results.length === 1 ? results[0] : concatVectors(results, memory);
  return all.length === numbers.length ? all : take(all, numbers, memory);
}

/** Goes through the slices in order, and merges into each frame the state of its rows there. */
function mergeSlices(slices: Slices, fn: FunctionSpec, frames: Frames, summaries: Vector): Vector {
  const { starts, ends } = frames;
  const count = starts.length;
  const accumulator = accumulatorOf(fn.call, heap);
  accumulator.grow(count);
  // The frames from `low` up to `high` are those that reach into the slice.
  let low = 0;
  let high = 0;
  for (let slice = slices.at(starts[0]), next = slice; slices.starts[slice] < ends[count - 1]; slice = next) {
    next = slice + 1;
    const from = slices.starts[slice];
    const to = slices.starts[next];
    while (ends[low] <= from) low++;
    while (high < count && starts[high] < to) high++;
    if (low >= high) continue;
    let saved: readonly Vector[];
    if (starts[high - 1] <= from && to <= ends[low]) {
      const nextBound = Math.min(ends[low], starts[high] ?? Infinity);
      while (slices.starts[next + 1] <= nextBound) next++;
      const copies = new Int32Array(high - low);
      saved = mergeAll(fn, sliceVector(summaries, slice, next)).map((vector) => take(vector, copies, heap));
    } else {
      const [first, end] = [Math.max(from, starts[low]), Math.min(to, ends[high - 1])];
      saved = overFrames(
        saveFrames,
        fn,
        slices.read(first, end),
        clipFrames(someFrames(frames, low, high), first, end),
        heap,
      );
    }
    accumulator.merge?.(rowRange(low, high, heap), saved);
  }
  return accumulator.finish(count, heap);
}

function mergeAll({ call }: FunctionSpec, states: Vector): readonly Vector[] {
  const accumulator = accumulatorOf(call, heap);
  accumulator.grow(1);
  accumulator.merge?.(new Int32Array(states.length), (states as StructVector).fields);
  return accumulator.save?.(1, heap) ?? [];
}

function someFrames({ starts, ends }: Frames, from: number, to: number): Frames {
  return { starts: starts.subarray(from, to), ends: ends.subarray(from, to) };
}
