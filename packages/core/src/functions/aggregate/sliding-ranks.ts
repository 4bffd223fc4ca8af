import { type Memory, zeroed } from '../../columnar/memory.js';
import { isValid } from '../../columnar/validity.js';
import type { FixedVector, Validity } from '../../columnar/vector.js';
import type { RankedValues } from './ranked-values.js';

/** The values of a range of rows that moves forward: a Fenwick tree counts them by their place among all the values. */
export class SlidingRanks implements RankedValues {
  readonly #values: Float64Array;
  readonly #validity: Validity;
  readonly #sorted: Float64Array;
  readonly #tree: Int32Array;
  #start = 0;
  #end = 0;
  n = 0;

  constructor({ values, validity, length }: FixedVector, memory: Memory) {
    this.#values = values as Float64Array;
    this.#validity = validity;
    this.#sorted = this.#values.slice(0, length).sort();
    this.#tree = zeroed(Int32Array, length + 1, memory);
  }

  moveTo(start: number, end: number): void {
    while (this.#end < end) this.#count(this.#end++, 1);
    while (this.#start < start) this.#count(this.#start++, -1);
  }

  readonly valueAt = (rank: number): number => {
    const tree = this.#tree;
    let place = 0;
    let left = rank;
    for (let step = 1 << (31 - Math.clz32(tree.length)); step > 0; step >>= 1) {
      if (place + step >= tree.length || tree[place + step] > left) continue;
      place += step;
      left -= tree[place];
    }
    return this.#sorted[place];
  };

  #count(row: number, change: number): void {
    if (!isValid(this.#validity, row)) return;
    const tree = this.#tree;
    for (let at = placeOf(this.#values[row], this.#sorted) + 1; at < tree.length; at += at & -at) tree[at] += change;
    this.n += change;
  }
}

function placeOf(value: number, sorted: Float64Array): number {
  let high = sorted.length - 1;
  if (Number.isNaN(value)) return high;
  for (let low = 0; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return high;
}
