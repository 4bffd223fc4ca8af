import type { Memory } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import type { Frames, WindowRows } from '../../functions/definition.js';
import { lookUpFunction } from '../../functions/registry.js';
import { framesOf } from './frames.js';
import { remembered } from './remembered.js';
import { argumentOf, type SortedRows } from './sorted-rows.js';
import type { BoundSpec, WindowSpec } from './window-spec.js';

/** A column for each function. */
export function computeWindow(rows: SortedRows, spec: WindowSpec, memory: Memory): Vector[] {
  const { length, partitions, peers, earlierPeers } = rows;
  const framesFor = remembered((bounds: string): Frames => {
    const [start, end] = JSON.parse(bounds) as BoundSpec[];
    return framesOf(start, end, rows, spec, memory);
  });
  return spec.functions.map((fn) => {
    const definition = lookUpFunction(fn.call.name);
    const frames = (): Frames => framesFor(JSON.stringify([fn.start, fn.end]));
    if (definition.kind !== 'window') return rows.aggregate(fn, frames());
    const args = fn.args.map((_, at) => argumentOf(fn, at, rows, memory));
    const nth: WindowRows['nth'] = (...asked) => rows.nth(fn, ...asked);
    return definition.compute(fn.call, { length, partitions, peers, earlierPeers, args, frames, nth }, memory);
  });
}
