import { sharedHeap } from '@millrace/core/extend';
import { type CompressedRows, countRows, meanOf } from '../ratings/compressed-rows.js';
import type { ModelData } from './model-data.js';

/** What `coldStartStrategy: 'baseline'` predicts: the mean, plus the bias of whichever side is known. */
export interface Fallback {
  readonly mean: number;
  readonly userBiases: Float32Array;
  readonly itemBiases: Float32Array;
}

/** A bias is shrunk as if by this many more ratings that leave nothing to explain. */
const DAMPING = 5;

const fallbacks = new WeakMap<CompressedRows, Partial<Record<'implicit' | 'explicit', Fallback>>>();

/** Null unless the model's strategy calls for it. */
export function fallbackOf({ options, seen, items, isImplicit }: ModelData): Fallback | null {
  if (options.coldStartStrategy !== 'baseline') return null;
  const known = fallbacks.get(seen) ?? {};
  fallbacks.set(seen, known);
  const feedback = isImplicit ? 'implicit' : 'explicit';
  known[feedback] ??= (isImplicit ? fitPopularity : fitBiases)(seen, items.vector.length);
  return known[feedback];
}

/** An index is -1 for an unknown id. */
export function predictFallback({ mean, userBiases, itemBiases }: Fallback, user: number, item: number): number {
  return mean + (user < 0 ? 0 : userBiases[user]) + (item < 0 ? 0 : itemBiases[item]);
}

function fitBiases(seen: CompressedRows, itemCount: number): Fallback {
  const { offsets, columns, values } = seen;
  const mean = meanOf(seen);
  const sums = new Float64Array(itemCount);
  const counts = new Int32Array(itemCount);
  for (let at = 0; at < columns.length; at++) {
    sums[columns[at]] += values[at] - mean;
    counts[columns[at]]++;
  }
  const itemBiases = sharedHeap.allocate(Float32Array, itemCount);
  for (let item = 0; item < itemCount; item++) itemBiases[item] = sums[item] / (counts[item] + DAMPING);
  const userBiases = sharedHeap.allocate(Float32Array, countRows(seen));
  for (let user = 0; user < userBiases.length; user++) {
    let sum = 0;
    for (let at = offsets[user]; at < offsets[user + 1]; at++) sum += values[at] - mean - itemBiases[columns[at]];
    userBiases[user] = sum / (offsets[user + 1] - offsets[user] + DAMPING);
  }
  return { mean, userBiases, itemBiases };
}

/** An item's preference is the share of users who have a rating above 0 for it. */
function fitPopularity(seen: CompressedRows, itemCount: number): Fallback {
  const { offsets, columns, values } = seen;
  const users = countRows(seen);
  const counts = new Int32Array(itemCount);
  for (let user = 0; user < users; user++) {
    for (let at = offsets[user], counted = -1; at < offsets[user + 1]; at++) {
      if (values[at] <= 0 || columns[at] === counted) continue;
      counted = columns[at];
      counts[counted]++;
    }
  }
  const itemBiases = sharedHeap.allocate(Float32Array, itemCount);
  for (let item = 0; item < itemCount; item++) itemBiases[item] = counts[item] / users;
  return { mean: 0, userBiases: sharedHeap.allocate(Float32Array, users), itemBiases };
}
