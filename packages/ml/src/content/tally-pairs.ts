import { exported, type Job, type TaskContext, zeroed } from '@millrace/core/extend';
import { countRows } from '../ratings/compressed-rows.js';
import { addDots, cosineOf, type ItemVectors, squaresOf } from './item-vectors.js';

/** A range of cosines, with both its ends, cut into equal buckets. */
export interface Window {
  readonly low: number;
  readonly high: number;
}

/** What one pass over the pairs finds. It leaves out those whose cosine is 0. */
export interface Tally {
  readonly sum: number;
  /** The pairs in each of the equal bins over 0 … 1. */
  readonly bins: Float64Array;
  /** For each window, three numbers for each bucket: its pairs, and their least and greatest cosine. */
  readonly buckets: readonly Float64Array[];
}

interface Pass {
  readonly items: ItemVectors;
  readonly taskCount: number;
  readonly binCount: number;
  readonly windows: readonly Window[];
}

const BUCKETS = 1 << 16;
const TASK_PAIRS = 1 << 24;
const MOST_TASKS = 128;

/** One pass over all pairs. With no bins, it only fills the windows. */
export async function passOverPairs(
  job: Job,
  items: ItemVectors,
  windows: readonly Window[],
  binCount: number,
): Promise<Tally> {
  const pairs = countRows(items.vectors) ** 2 / 2;
  const taskCount = Math.min(MOST_TASKS, Math.ceil(pairs / TASK_PAIRS));
  const total = { sum: 0, bins: new Float64Array(binCount), buckets: windows.map(() => new Float64Array(3 * BUCKETS)) };
  const parts = job.streamStage({
    name: 'compare items',
    task: exported(import.meta.url, tallyPairs),
    common: { items, taskCount, binCount, windows },
    inputs: Array.from({ length: taskCount }, (_, task) => task),
    rows: pairs / 8,
    lifetime: 'step',
  });
  for await (const { sum, bins, buckets } of parts) {
    total.sum += sum;
    for (let bin = 0; bin < binCount; bin++) total.bins[bin] += bins[bin];
    for (const [window, part] of buckets.entries()) {
      for (let at = 0; at < part.length; at += 3) {
        if (part[at] > 0) addToBucket(total.buckets[window], at, part[at], part[at + 1], part[at + 2]);
      }
    }
  }
  return total;
}

/** Takes every `taskCount`th vector, so that all tasks get as much of the triangle, with itself and all later ones. */
export function tallyPairs(task: number, pass: Pass, { memory, shared }: TaskContext): Tally {
  const { items, taskCount, binCount, windows } = pass;
  const squares = squaresOf(items.vectors);
  const cosines = zeroed(Float64Array, squares.length, memory);
  const pairs = memory.allocate(Float64Array, squares.length);
  const dots = zeroed(Float64Array, squares.length, memory);
  const bins = zeroed(Float64Array, binCount, shared);
  const buckets = windows.map(() => zeroed(Float64Array, 3 * BUCKETS, shared));
  let sum = 0;
  for (let vector = task; vector < squares.length; vector += taskCount) {
    addDots(items, vector, vector, dots);
    const count = takeCosines(dots, vector, squares, items.itemCounts, cosines, pairs);
    if (binCount > 0) sum += fillBins(cosines, pairs, count, bins);
    for (const [at, window] of windows.entries()) fillBuckets(cosines, pairs, count, window, buckets[at]);
  }
  return { sum, bins, buckets };
}

/** Lists the cosines that are not 0, with the number of ordered pairs of items that each stands for. Clears `dots`. */
function takeCosines(
  dots: Float64Array,
  vector: number,
  squares: Float64Array,
  itemCounts: Int32Array,
  cosines: Float64Array,
  pairs: Float64Array,
): number {
  const [square, twice] = [squares[vector], 2 * itemCounts[vector]];
  let count = 0;
  for (let other = vector; other < dots.length; other++) {
    if (dots[other] === 0) continue;
    cosines[count] = cosineOf(dots[other], square, squares[other]);
    pairs[count++] = twice * itemCounts[other];
    dots[other] = 0;
  }
  // The first is the vector with itself, whose pairs have no mirror image.
  if (count > 0) pairs[0] /= 2;
  return count;
}

/** Returns the sum of the cosines. */
function fillBins(cosines: Float64Array, pairs: Float64Array, count: number, bins: Float64Array): number {
  const size = bins.length;
  let sum = 0;
  for (let at = 0; at < count; at++) {
    const cosine = cosines[at];
    // The product may round across an edge, so the edges themselves decide.
    let bin = (cosine * size + 0.5) | 0;
    if (bin === size || cosine < bin / size) bin--;
    bins[bin] += pairs[at];
    sum += cosine * pairs[at];
  }
  return sum;
}

function fillBuckets(
  cosines: Float64Array,
  pairs: Float64Array,
  count: number,
  { low, high }: Window,
  buckets: Float64Array,
): void {
  const scale = (BUCKETS - 1) / (high - low);
  for (let at = 0; at < count; at++) {
    const cosine = cosines[at];
    if (cosine <= high && cosine >= low)
      addToBucket(buckets, 3 * (((cosine - low) * scale) | 0), pairs[at], cosine, cosine);
  }
}

function addToBucket(buckets: Float64Array, at: number, pairs: number, least: number, most: number): void {
  if (buckets[at] === 0 || least < buckets[at + 1]) buckets[at + 1] = least;
  if (most > buckets[at + 2]) buckets[at + 2] = most;
  buckets[at] += pairs;
}
