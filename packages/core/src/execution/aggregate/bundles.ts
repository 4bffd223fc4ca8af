import { heap } from '../../columnar/memory.js';
import { SlotAccumulator } from '../../functions/aggregate/slot-accumulator.js';
import { SlotLoops, type SlotPart } from '../../functions/aggregate/slot-loops.js';
import { accumulatorOf } from './accumulators.js';
import type { GroupSpec } from './group-spec.js';

/** Aggregates that see every row and keep only slots. They share one loop, and one row of state for each group. */
export interface Bundle {
  /** Their positions among the node's aggregates. */
  readonly members: readonly number[];
  readonly loops: SlotLoops;
}

interface Bundling {
  readonly bundles: readonly Bundle[];
  /** The positions of the other aggregates. */
  readonly singles: readonly number[];
}

/** A cache line. A longer loop gains nothing more, and takes V8 long to compile. */
const MOST_SLOTS = 8;

/** A thread's tasks of one stage are given the same spec, so they write each loop once. */
const known = new WeakMap<GroupSpec['aggregates'], Bundling>();

export function bundlesOf(spec: GroupSpec): Bundling {
  const bundling = known.get(spec.aggregates) ?? bundle(spec);
  known.set(spec.aggregates, bundling);
  return bundling;
}

function bundle({ aggregates, dispatch }: GroupSpec): Bundling {
  const bundles: { members: number[]; parts: SlotPart[] }[] = [];
  const singles: number[] = [];
  let room = 0;
  for (const [at, { call, filter, distinct }] of aggregates.entries()) {
    const seesEveryRow = filter === undefined && !distinct && (dispatch?.values[at] ?? null) === null;
    const accumulator = seesEveryRow && accumulatorOf(call, heap);
    if (!(accumulator instanceof SlotAccumulator)) {
      singles.push(at);
      continue;
    }
    const slots = accumulator.part.recipe.empty.length;
    if (slots > room) {
      bundles.push({ members: [], parts: [] });
      room = MOST_SLOTS;
    }
    room -= slots;
    bundles[bundles.length - 1].members.push(at);
    bundles[bundles.length - 1].parts.push(accumulator.part);
  }
  return { bundles: bundles.map(({ members, parts }) => ({ members, loops: new SlotLoops(parts) })), singles };
}
