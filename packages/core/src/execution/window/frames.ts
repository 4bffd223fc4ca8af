import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { compareValues } from '../../columnar/value.js';
import type { Frames } from '../../functions/definition.js';
import type { SortOrder } from '../sort/key-words.js';
import type { SortedRows } from './sorted-rows.js';
import type { BoundSpec, WindowKeys } from './window-spec.js';

/** The frame of each row. */
export function framesOf(start: BoundSpec, end: BoundSpec, rows: SortedRows, keys: WindowKeys, memory: Memory): Frames {
  const starts = placesOf(start, 0, rows, keys, memory);
  const ends = placesOf(end, 1, rows, keys, memory);
  for (let row = 0; row < ends.length; row++) if (ends[row] < starts[row]) ends[row] = starts[row];
  return { starts, ends };
}

/** `side` is 0 for the first row within the bound, and 1 for the place after the last. */
export function placesOf(
  bound: BoundSpec,
  side: 0 | 1,
  rows: SortedRows,
  { orders }: WindowKeys,
  memory: Memory,
): Int32Array {
  const places = memory.allocate(Int32Array, rows.length);
  if (bound.kind === 'rows') placeByOffset(places, rows.partitions, bound.offset + side);
  else if (bound.kind === 'value') placeByValue(places, rows, bound.limit, orders[0], side);
  else placeAtEdge(places, bound.kind === 'peers' ? rows.peers() : rows.partitions, side);
  return places;
}

function placeAtEdge(places: Int32Array, runs: Int32Array, side: 0 | 1): void {
  for (let run = 0; run + 1 < runs.length; run++) {
    const place = runs[run + side];
    for (let row = Math.max(0, runs[run]), to = Math.min(places.length, runs[run + 1]); row < to; row++)
      places[row] = place;
  }
}

function placeByOffset(places: Int32Array, partitions: Int32Array, offset: number): void {
  for (let partition = 0; partition + 1 < partitions.length; partition++) {
    const first = partitions[partition];
    const end = partitions[partition + 1];
    for (let row = Math.max(0, first), to = Math.min(places.length, end); row < to; row++)
      places[row] = Math.min(end, Math.max(first, row + offset));
  }
}

/** One sweep: a row's place is at or after that of the row before. A null key has a null limit, which finds the nulls. */
function placeByValue(places: Int32Array, rows: SortedRows, position: number, order: SortOrder, side: 0 | 1): void {
  const { partitions } = rows;
  const limits = readValues(rows.column(position));
  const sign = order.descending ? -1 : 1;
  const nullSign = order.nullsFirst ? 1 : -1;
  const seek = rows.seeker((a, b) => compareValues(a, b) * (a === null || b === null ? nullSign : sign) < side);
  for (let partition = 0; partition + 1 < partitions.length; partition++) {
    const end = partitions[partition + 1];
    let place = partitions[partition];
    for (let row = Math.max(0, place), to = Math.min(places.length, end); row < to; row++) {
      place = seek(place, end, limits[row]);
      places[row] = place;
    }
  }
}
