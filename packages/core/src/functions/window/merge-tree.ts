import { concatBatches } from '../../columnar/concat.js';
import { heap, type Memory } from '../../columnar/memory.js';
import { take } from '../../columnar/take.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { Accumulator, Frames } from '../definition.js';

const FAN_OUT = 8;
/** Frames are computed this many at a time, or fewer where their states would hold more than `STEP_VALUES` values. */
const STEP_FRAMES = 4096;
const STEP_VALUES = 1 << 20;

/**
 * Any aggregate over frames, through the ordinary `Accumulator` calls. With `useTree` it takes O(n log n) of them:
 * level 0 is the rows, each state of level k + 1 stands for `FAN_OUT` of level k, and a frame takes a few states from
 * each level, up its left edge and down its right, which keeps the rows in order. `conclude` finishes or saves.
 */
export function mergeOverFrames(
  start: () => Accumulator,
  args: readonly Vector[],
  frames: Frames,
  useTree: boolean,
  conclude: (accumulator: Accumulator, count: number) => readonly Vector[],
  memory: Memory,
): readonly Vector[] {
  const levels = useTree ? buildLevels(start, args, frames) : [args];
  const stateSize = Math.max(1, ...(levels.at(-1) as Vector[]).map(longestList));
  const step = Math.max(1, Math.min(STEP_FRAMES, Math.floor(STEP_VALUES / stateSize / FAN_OUT)));
  const results: Batch[] = [];
  for (let first = 0; first < frames.starts.length; first += step) {
    const starts = frames.starts.subarray(first, first + step);
    const accumulator = start();
    accumulator.grow(starts.length);
    addRanges(accumulator, levels, 0, { starts, ends: frames.ends.subarray(first, first + step) });
    results.push({ length: starts.length, columns: conclude(accumulator, starts.length) });
  }
  return (results.length === 1 ? results[0] : concatBatches(results, memory)).columns;
}

function buildLevels(
  start: () => Accumulator,
  args: readonly Vector[],
  { starts, ends }: Frames,
): (readonly Vector[])[] {
  const longest = ends.reduce((most, end, frame) => Math.max(most, end - starts[frame]), 0);
  const levels = [args];
  for (let span = FAN_OUT; 2 * span <= longest; span *= FAN_OUT) {
    const below = levels[levels.length - 1];
    const groups = new Int32Array(below[0].length).map((_, at) => at / FAN_OUT);
    const count = groups[groups.length - 1] + 1;
    const accumulator = start();
    accumulator.grow(count);
    add(accumulator, levels.length - 1, groups, below);
    levels.push(accumulator.save?.(count, heap) as Vector[]);
  }
  return levels;
}

function addRanges(
  accumulator: Accumulator,
  levels: readonly (readonly Vector[])[],
  level: number,
  ranges: Frames,
): void {
  const { starts, ends } = ranges;
  if (level === levels.length - 1) {
    addFromLevel(accumulator, levels[level], level, ranges);
    return;
  }
  const innerStarts = starts.map((start, at) => Math.min(ends[at], Math.ceil(start / FAN_OUT) * FAN_OUT));
  const innerEnds = ends.map((end, at) => Math.max(innerStarts[at], end - (end % FAN_OUT)));
  const above = (bounds: Int32Array): Int32Array => bounds.map((bound) => bound / FAN_OUT);
  addFromLevel(accumulator, levels[level], level, { starts, ends: innerStarts });
  addRanges(accumulator, levels, level + 1, { starts: above(innerStarts), ends: above(innerEnds) });
  addFromLevel(accumulator, levels[level], level, { starts: innerEnds, ends });
}

function addFromLevel(
  accumulator: Accumulator,
  vectors: readonly Vector[],
  level: number,
  { starts, ends }: Frames,
): void {
  const total = ends.reduce((sum, end, frame) => sum + end - starts[frame], 0);
  const groups = new Int32Array(total);
  const rows = new Int32Array(total);
  for (let frame = 0, at = 0; frame < starts.length; frame++) {
    for (let row = starts[frame]; row < ends[frame]; row++, at++) {
      groups[at] = frame;
      rows[at] = row;
    }
  }
  const taken = vectors.map((vector) => take(vector, rows, heap));
  if (total > 0) add(accumulator, level, groups, taken);
}

function add(accumulator: Accumulator, level: number, groups: Int32Array, vectors: readonly Vector[]): void {
  if (level === 0) accumulator.update(groups, vectors);
  else accumulator.merge?.(groups, vectors);
}

function longestList(vector: Vector): number {
  if (vector.encoding !== 'list') return 0;
  let longest = 0;
  for (let row = 0; row < vector.length; row++)
    longest = Math.max(longest, vector.offsets[row + 1] - vector.offsets[row]);
  return longest;
}
