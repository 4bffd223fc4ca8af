import { heap } from '../../../columnar/memory.js';
import { readValues } from '../../../columnar/read-values.js';
import { sliceVector } from '../../../columnar/slice.js';
import type { Value } from '../../../columnar/value.js';
import type { Vector } from '../../../columnar/vector.js';
import type { Frames } from '../../../functions/definition.js';
import { type Block, type BlockRun, wholeBlock } from '../../../stage/block.js';
import type { Rows, Seek } from '../sorted-rows.js';
import type { FunctionSpec, WindowSpec } from '../window-spec.js';
import { storedRows } from './stored-rows.js';

/** What the tasks of all slices share. */
export interface SlicedWindow {
  readonly spec: WindowSpec;
  readonly blocks: readonly Block[];
  /** The first row of each slice, and then the number of rows. */
  readonly starts: readonly number[];
  /** The `edges` and the `summary` of each slice, one after another. */
  readonly edges: Block;
  readonly summaries: Block;
}

/** All the slices as one of them sees them: rows are numbered from its first. What is read of others is not kept. */
export class Slices {
  readonly starts: readonly number[];
  readonly #window: SlicedWindow;
  readonly #own: Rows;

  constructor(window: SlicedWindow, slice: number, own: Rows) {
    this.starts = window.starts.map((start) => start - window.starts[slice]);
    this.#window = window;
    this.#own = own;
  }

  /** The slice that holds a row. */
  at(row: number): number {
    return this.starts.findLastIndex((start) => start <= row);
  }

  /** A row for each slice. */
  summariesOf(fn: FunctionSpec): Vector {
    const { summaries, spec } = this.#window;
    return storedRows([wholeBlock(summaries)], heap).column(spec.functions.indexOf(fn));
  }

  read(from: number, to: number): Rows {
    const own = this.#own;
    if (from === to) return { length: 0, column: (position) => sliceVector(own.column(position), 0, 0) };
    if (from >= 0 && to <= own.length)
      return { length: to - from, column: (position) => sliceVector(own.column(position), from, to) };
    const runs: BlockRun[] = [];
    for (let slice = this.at(from); this.starts[slice] < to; slice++) {
      const block = this.#window.blocks[slice];
      const first = this.starts[slice];
      runs.push({ block, start: Math.max(0, from - first), end: Math.min(block.rows, to - first) });
    }
    return storedRows(runs, heap);
  }

  /** Calls must not go back. A slice whose last key precedes the limit is passed without being read. */
  seeker(precedes: (key: Value, limit: Value) => boolean): Seek {
    const { starts } = this;
    const { edges, spec } = this.#window;
    const edgeKeys = readValues(storedRows([wholeBlock(edges)], heap).column(spec.partitionKeys));
    let slice = 0;
    let loaded: { slice: number; keys: readonly Value[] } | undefined;
    return (from, end, limit) => {
      let place = from;
      while (place < end) {
        while (starts[slice + 1] <= place) slice++;
        const first = starts[slice];
        const next = starts[slice + 1];
        if (next <= end && precedes(edgeKeys[2 * slice + 1], limit)) {
          place = next;
          continue;
        }
        if (loaded?.slice !== slice)
          loaded = { slice, keys: readValues(this.read(first, next).column(spec.partitionKeys)) };
        while (place < end && precedes(loaded.keys[place - first], limit)) place++;
        break;
      }
      return place;
    };
  }
}

/** What is left of each frame among the rows from `from` up to `to`, which are numbered from 0. */
export function clipFrames({ starts, ends }: Frames, from: number, to: number): Frames {
  const clip = (places: Int32Array): Int32Array => {
    const clipped = new Int32Array(places.length);
    for (let at = 0; at < places.length; at++) clipped[at] = Math.min(to, Math.max(from, places[at])) - from;
    return clipped;
  };
  return { starts: clip(starts), ends: clip(ends) };
}
