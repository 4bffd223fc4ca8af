import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { compareValues, type Value } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import type { Frames, WindowRows } from '../../functions/definition.js';
import type { FrameBound } from '../../plan/expression.js';
import type { SortOrder } from '../sort/key-words.js';

/** A frame's bound, with its limit computed for each row, beside the sort key that it limits. */
export type RowBound =
  | Exclude<FrameBound, { kind: 'value' }>
  | { readonly kind: 'value'; readonly keys: Vector; readonly limits: Vector; readonly order: SortOrder };

type Runs = Pick<WindowRows, 'length' | 'partitions' | 'peers'>;

/** The frame of each row. */
export function framesOf(start: RowBound, end: RowBound, runs: Runs, memory: Memory): Frames {
  const starts = placesOf(start, 0, runs, memory);
  const ends = placesOf(end, 1, runs, memory);
  for (let row = 0; row < ends.length; row++) if (ends[row] < starts[row]) ends[row] = starts[row];
  return { starts, ends };
}

/** `side` is 0 for the first row within the bound, and 1 for the place after the last. */
function placesOf(bound: RowBound, side: 0 | 1, { length, partitions, peers }: Runs, memory: Memory): Int32Array {
  const places = memory.allocate(Int32Array, length);
  if (bound.kind === 'rows') placeByOffset(places, partitions, bound.offset + side);
  else if (bound.kind === 'value') placeByValue(places, partitions, bound, side);
  else placeAtEdge(places, bound.kind === 'peers' ? peers() : partitions, side);
  return places;
}

function placeAtEdge(places: Int32Array, runs: Int32Array, side: 0 | 1): void {
  for (let run = 0; run + 1 < runs.length; run++) {
    const place = runs[run + side];
    for (let row = runs[run], end = runs[run + 1]; row < end; row++) places[row] = place;
  }
}

function placeByOffset(places: Int32Array, partitions: Int32Array, offset: number): void {
  for (let partition = 0; partition + 1 < partitions.length; partition++) {
    const first = partitions[partition];
    const end = partitions[partition + 1];
    for (let row = first; row < end; row++) places[row] = Math.min(end, Math.max(first, row + offset));
  }
}

/** One sweep: a row's place is at or after that of the row before. A null key has a null limit, which finds the nulls. */
function placeByValue(
  places: Int32Array,
  partitions: Int32Array,
  bound: Extract<RowBound, { kind: 'value' }>,
  side: 0 | 1,
): void {
  const keys = readValues(bound.keys);
  const limits = readValues(bound.limits);
  const sign = bound.order.descending ? -1 : 1;
  const nullSign = bound.order.nullsFirst ? 1 : -1;
  const compare = (a: Value, b: Value): number => compareValues(a, b) * (a === null || b === null ? nullSign : sign);
  for (let partition = 0; partition + 1 < partitions.length; partition++) {
    const end = partitions[partition + 1];
    for (let row = partitions[partition], place = row; row < end; row++) {
      while (place < end && compare(keys[place], limits[row]) < side) place++;
      places[row] = place;
    }
  }
}
