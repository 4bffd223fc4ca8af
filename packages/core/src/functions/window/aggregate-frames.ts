import { heap, type Memory } from '../../columnar/memory.js';
import { sliceVector } from '../../columnar/slice.js';
import { take } from '../../columnar/take.js';
import type { Vector } from '../../columnar/vector.js';
import type { Accumulator, AggregateFunction, Frames, ResolvedCall } from '../definition.js';
import { mergeOverFrames } from './merge-tree.js';

/** An aggregate of each frame's rows. A frame that repeats, as that of a whole partition does, is computed once. */
export function aggregateFrames(
  definition: AggregateFunction,
  call: ResolvedCall,
  args: readonly Vector[],
  frames: Frames,
  memory: Memory,
): Vector {
  const { distinct, numbers, areAdjacent } = distinctFrames(frames, memory);
  const accumulator = definition.accumulator(call, memory);
  const results = areAdjacent
    ? aggregateAdjacent(accumulator, args, distinct, memory)
    : (accumulator.overFrames?.(distinct, args, memory) ??
      mergeOverFrames(
        () => definition.accumulator(call, heap),
        args,
        distinct,
        definition.mergeable,
        finish,
        memory,
      )[0]);
  return results.length === numbers.length ? results : take(results, numbers, memory);
}

/** The saved state of each frame's rows, for a mergeable function. */
export function saveFrames(
  definition: AggregateFunction,
  call: ResolvedCall,
  args: readonly Vector[],
  frames: Frames,
  memory: Memory,
): readonly Vector[] {
  const { distinct, numbers } = distinctFrames(frames, memory);
  const saved =
    definition.accumulator(call, memory).saveFrames?.(distinct, args, memory) ??
    mergeOverFrames(() => definition.accumulator(call, heap), args, distinct, true, save, memory);
  return distinct.starts.length === numbers.length ? saved : saved.map((vector) => take(vector, numbers, memory));
}

function finish(accumulator: Accumulator, count: number): Vector[] {
  return [accumulator.finish(count, heap)];
}

function save(accumulator: Accumulator, count: number): readonly Vector[] {
  return accumulator.save?.(count, heap) ?? [];
}

function aggregateAdjacent(
  accumulator: Accumulator,
  args: readonly Vector[],
  { starts, ends }: Frames,
  memory: Memory,
): Vector {
  const groups = memory.allocate(Int32Array, ends[ends.length - 1]);
  for (let frame = 0; frame < starts.length; frame++) {
    for (let row = starts[frame]; row < ends[frame]; row++) groups[row] = frame;
  }
  accumulator.grow(starts.length);
  accumulator.update(
    groups,
    args.map((vector) => sliceVector(vector, 0, groups.length)),
  );
  return accumulator.finish(starts.length, memory);
}

interface DistinctFrames {
  readonly distinct: Frames;
  /** Where each frame is among them. */
  readonly numbers: Int32Array;
  /** Whether each starts where the one before it ends, as whole partitions do. */
  readonly areAdjacent: boolean;
}

export function distinctFrames({ starts, ends }: Frames, memory: Memory): DistinctFrames {
  const { length } = starts;
  const [keptStarts, keptEnds, numbers] = [0, 1, 2].map(() => memory.allocate(Int32Array, length));
  let count = 0;
  let areAdjacent = true;
  for (let at = 0; at < length; at++) {
    if (at === 0 || starts[at] !== starts[at - 1] || ends[at] !== ends[at - 1]) {
      areAdjacent &&= starts[at] === (at === 0 ? 0 : ends[at - 1]);
      keptStarts[count] = starts[at];
      keptEnds[count++] = ends[at];
    }
    numbers[at] = count - 1;
  }
  return {
    distinct: { starts: keptStarts.subarray(0, count), ends: keptEnds.subarray(0, count) },
    numbers,
    areAdjacent,
  };
}
