import { buildVector } from '../../columnar/build-vector.js';
import { heap, type Memory, zeroed } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { take } from '../../columnar/take.js';
import type { Value } from '../../columnar/value.js';
import type { FixedVector, Vector } from '../../columnar/vector.js';
import { narrowFrames } from '../../functions/aggregate/narrow-frames.js';
import { nthInFrames } from '../../functions/aggregate/nth-in-frames.js';
import type { AggregateFunction, FoundValues, Frames, ResolvedCall, WindowRows } from '../../functions/definition.js';
import { lookUpFunction } from '../../functions/registry.js';
import { aggregateFrames } from '../../functions/window/aggregate-frames.js';
import { trueRows } from '../aggregate/group-states.js';
import { remembered } from './remembered.js';
import type { FunctionSpec, WindowKeys } from './window-spec.js';

/** The first place from `from` up to `end` whose sort key does not precede `limit`. */
export type Seek = (from: number, end: number, limit: Value) => number;

/** Some rows, whose columns are read only when they are asked for. */
export interface Rows {
  readonly length: number;
  column(position: number): Vector;
}

/** Rows in a window's order, and the three ways in which a function may look at the rest of their partitions. */
export interface SortedRows extends Rows, Pick<WindowRows, 'partitions' | 'peers' | 'earlierPeers'> {
  seeker(precedes: (key: Value, limit: Value) => boolean): Seek;
  nth(fn: FunctionSpec, frames: Frames, n: number, ignoresNulls: boolean): FoundValues;
  aggregate(fn: FunctionSpec, frames: Frames): Vector;
}

/** `ties` has in how many leading keys each row equals the one before it. */
export function wholePartitions(
  read: Rows['column'],
  ties: Int32Array,
  { partitionKeys, orders }: WindowKeys,
  memory: Memory,
): SortedRows {
  const rows = { length: ties.length, column: remembered(read) };
  const runsOf = remembered((keys: number) => runsOfEqual(keys, ties, memory));
  return {
    ...rows,
    partitions: runsOf(partitionKeys),
    peers: () => runsOf(partitionKeys + orders.length),
    earlierPeers: 0,
    seeker(precedes) {
      const keys = readValues(rows.column(partitionKeys));
      return (from, end, limit) => {
        let place = from;
        while (place < end && precedes(keys[place], limit)) place++;
        return place;
      };
    },
    nth(fn, frames, n, ignoresNulls) {
      const values = argumentOf(fn, 0, rows, memory);
      return { values, rows: nthInFrames(frames, n, ignoresNulls ? values : undefined, memory) };
    },
    aggregate: (fn, frames) => overFrames(aggregateFrames, fn, rows, frames, memory),
  };
}

export function argumentOf({ call, args }: FunctionSpec, at: number, rows: Rows, memory: Memory): Vector {
  const position = args[at];
  if (position !== undefined) return rows.column(position);
  const { type, constant = null } = call.args[at];
  return take(buildVector(type, [constant], heap), zeroed(Int32Array, rows.length, memory), memory);
}

/** Gives `compute` an aggregate's arguments and frames, without the rows that its filter drops. */
export function overFrames<Result>(
  compute: (
    definition: AggregateFunction,
    call: ResolvedCall,
    args: Vector[],
    frames: Frames,
    memory: Memory,
  ) => Result,
  fn: FunctionSpec,
  rows: Rows,
  frames: Frames,
  memory: Memory,
): Result {
  const definition = lookUpFunction(fn.call.name) as AggregateFunction;
  const args = fn.args.map((_, at) => argumentOf(fn, at, rows, memory));
  if (fn.filter === undefined) return compute(definition, fn.call, args, frames, memory);
  const kept = trueRows(rows.column(fn.filter) as FixedVector, memory);
  const keptArgs = args.map((arg) => take(arg, kept, memory));
  return compute(definition, fn.call, keptArgs, narrowFrames(frames, kept, memory), memory);
}

/** The first row of each run that agrees on so many leading keys, and then the number of rows. */
function runsOfEqual(keys: number, ties: Int32Array, memory: Memory): Int32Array {
  const starts = memory.allocate(Int32Array, ties.length + 1);
  let count = 1;
  starts[0] = 0;
  for (let row = 1; row < ties.length; row++) {
    starts[count] = row;
    count += +(ties[row] < keys);
  }
  starts[count] = ties.length;
  return starts.subarray(0, count + 1);
}
