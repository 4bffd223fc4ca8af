import { copyArray, type Memory } from '../../../columnar/memory.js';
import { sliceVector } from '../../../columnar/slice.js';
import type { Batch } from '../../../columnar/vector.js';
import { streamRuns, wholeBlock } from '../../../stage/block.js';
import { exported } from '../../../stage/exported.js';
import type { TaskContext } from '../../../stage/task.js';
import { computeWindow } from '../compute-window.js';
import type { SortedRows } from '../sorted-rows.js';
import { aggregateSlices } from './aggregate-slices.js';
import type { Overhang, SliceLinks } from './link-slices.js';
import { nthInSlices } from './nth-in-slices.js';
import { type SlicedWindow, Slices } from './slices.js';
import { storedRows } from './stored-rows.js';
import { sortedRowsOf } from './ties.js';

/** A slice's rows, with the window's functions. */
export function* readWindowedSlice(links: SliceLinks, window: SlicedWindow, context: TaskContext): Generator<Batch> {
  const { memory } = context;
  const { spec } = window;
  const runs = [wholeBlock(window.blocks[links.slice])];
  const own = sortedRowsOf(storedRows(runs, memory), spec, memory);
  const slices = new Slices(window, links.slice, own);
  const peers = widened(own.peers(), links.peers, memory);
  const rows: SortedRows = {
    length: own.length,
    column: own.column,
    partitions: widened(own.partitions, links.partitions, memory),
    peers: () => peers,
    earlierPeers: links.earlierPeers,
    seeker: (precedes) => slices.seeker(precedes),
    nth: (fn, frames, n, ignoresNulls) => nthInSlices(slices, fn, frames, n, ignoresNulls, memory),
    aggregate: (fn, frames) => aggregateSlices(slices, fn, frames, memory),
  };
  const results = computeWindow(rows, spec, memory);
  let from = 0;
  for (const { length, columns } of streamRuns(runs, context.scratch(), spec.carried)) {
    yield { length, columns: [...columns, ...results.map((result) => sliceVector(result, from, from + length))] };
    from += length;
  }
}

function widened(runs: Int32Array, { before, after }: Overhang, memory: Memory): Int32Array {
  const wide = copyArray(runs, memory);
  wide[0] -= before;
  wide[wide.length - 1] += after;
  return wide;
}

export const windowedSliceReader = exported(import.meta.url, readWindowedSlice);
