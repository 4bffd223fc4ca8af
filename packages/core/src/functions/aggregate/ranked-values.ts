import { compareValues } from '../../columnar/value.js';
import { moveNaNsLast, select } from './select.js';

/** n values, as if they were sorted. */
export interface RankedValues {
  readonly n: number;
  valueAt(rank: number): number;
}

/** Rearranges `values[start … end)`. Each rank that is found splits the range, so later ones search less. */
export function rankPlain(values: Float64Array, start: number, end: number): RankedValues {
  const numbersEnd = moveNaNsLast(values, start, end);
  const placed: number[] = [];
  return {
    n: end - start,
    valueAt(rank) {
      const target = start + rank;
      if (target >= numbersEnd || placed.includes(target)) return values[target];
      let from = start;
      let to = numbersEnd;
      for (const at of placed) {
        if (at < target) from = Math.max(from, at + 1);
        else to = Math.min(to, at);
      }
      select(values, from, to, target);
      placed.push(target);
      return values[target];
    },
  };
}

/** Each of `plain` counts once, and each of `weighted` as often as its weight says. */
export function rankWeighted(plain: Float64Array, weighted: Float64Array, weights: Float64Array): RankedValues {
  const values = new Float64Array(weighted.length + plain.length);
  values.set(weighted);
  values.set(plain, weighted.length);
  const order = Array.from(values.keys()).sort((a, b) => compareValues(values[a], values[b]));
  let n = 0;
  const totals = order.map((at) => {
    n += at < weights.length ? weights[at] : 1;
    return n;
  });
  return { n, valueAt: (rank) => values[order[totals.findIndex((total) => total > rank)]] };
}

/**
 * The two extremes, and the middle value of each run of n / accuracy between them, weighted by the run's length. No
 * rank moves by more than half a run, and summaries are never summarised again, so a union of them keeps that bound.
 */
export function summarise(all: Float64Array, accuracy: number): { values: number[]; weights: number[] } {
  const last = all.length - 1;
  const run = Math.floor(all.length / accuracy);
  const starts: number[] = [0];
  for (let start = 1; start < last; start += run) starts.push(start);
  starts.push(last);
  const weights = starts.map((start, at) => (starts[at + 1] ?? all.length) - start);
  const ranks = starts.map((start, at) => start + (weights[at] >> 1));
  selectAll(all, 0, moveNaNsLast(all, 0, all.length), ranks);
  return { values: ranks.map((rank) => all[rank]), weights };
}

function selectAll(values: Float64Array, start: number, end: number, ranks: readonly number[]): void {
  if (ranks.length === 0) return;
  const middle = ranks.length >> 1;
  const target = Math.min(ranks[middle], end);
  if (target < end) {
    select(values, start, end, target);
    selectAll(values, target + 1, end, ranks.slice(middle + 1));
  }
  selectAll(values, start, target, ranks.slice(0, middle));
}
