import { buildVector } from '../../columnar/build-vector.js';
import { heap, type Memory, zeroed } from '../../columnar/memory.js';
import { take } from '../../columnar/take.js';
import type { Batch, FixedVector, Vector } from '../../columnar/vector.js';
import { narrowFrames } from '../../functions/aggregate/narrow-frames.js';
import type { AggregateFunction, Frames, WindowFunction, WindowRows } from '../../functions/definition.js';
import { lookUpFunction } from '../../functions/registry.js';
import { aggregateFrames } from '../../functions/window/aggregate-frames.js';
import { trueRows } from '../aggregate/group-table.js';
import { framesOf, type RowBound } from './frames.js';
import type { BoundSpec, FunctionSpec, WindowSpec } from './window-spec.js';

/** Whole partitions of a batch, in order. */
export interface SortedPiece {
  readonly batch: Batch;
  readonly rows: Int32Array;
  /** In how many leading keys each of `rows` equals the one before it. */
  readonly ties: Int32Array;
  readonly within: WindowRows['within'];
}

/** A column for each function, in the order of `piece.rows`. */
export function computeWindow(piece: SortedPiece, spec: WindowSpec, memory: Memory): Vector[] {
  const { batch, rows, ties, within } = piece;
  const { length } = rows;
  const column = remembered((position: number) => take(batch.columns[position], rows, memory));
  const runsOf = remembered((keys: number) => runsOfEqual(keys, ties, memory));
  const runs = {
    length,
    within,
    partitions: runsOf(spec.partitionKeys),
    peers: () => runsOf(spec.partitionKeys + spec.orders.length),
  };
  const boundOf = (bound: BoundSpec): RowBound =>
    bound.kind === 'value'
      ? { kind: 'value', keys: column(spec.partitionKeys), limits: column(bound.limit), order: spec.orders[0] }
      : bound;
  const framesFor = remembered((bounds: string): Frames => {
    const [start, end] = (JSON.parse(bounds) as BoundSpec[]).map(boundOf);
    return framesOf(start, end, runs, memory);
  });
  const argumentsOf = ({ call, args }: FunctionSpec): Vector[] =>
    args.map((position, at) => {
      if (position !== undefined) return column(position);
      const { type, constant = null } = call.args[at];
      return take(buildVector(type, [constant], heap), zeroed(Int32Array, length, memory), memory);
    });

  return spec.functions.map((fn) => {
    const definition = lookUpFunction(fn.call.name) as AggregateFunction | WindowFunction;
    const args = argumentsOf(fn);
    const frames = (): Frames => framesFor(JSON.stringify([fn.start, fn.end]));
    if (definition.kind === 'window') return definition.compute(fn.call, { ...runs, args, frames }, memory);
    if (fn.filter === undefined) return aggregateFrames(definition, fn.call, args, frames(), memory);
    const kept = trueRows(column(fn.filter) as FixedVector, memory);
    const keptArgs = args.map((arg) => take(arg, kept, memory));
    return aggregateFrames(definition, fn.call, keptArgs, narrowFrames(frames(), kept, memory), memory);
  });
}

function remembered<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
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
