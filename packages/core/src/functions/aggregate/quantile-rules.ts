/** How a percentile is read off n values in order. `valueAt` is asked for ranks from 0 to n − 1. */
export type QuantileRule = (fraction: number, n: number, valueAt: (rank: number) => number) => number;

/** Between the two nearest values. The arithmetic is Spark's, to the last bit. */
export const interpolated: QuantileRule = (fraction, n, valueAt) => {
  const position = (n - 1) * fraction;
  const lower = Math.floor(position);
  const low = valueAt(lower);
  if (lower === position) return low;
  const high = valueAt(lower + 1);
  return low === high ? low : (lower + 1 - position) * low + (position - lower) * high;
};

/** The first value whose cumulative share reaches the fraction. */
export const discrete: QuantileRule = (fraction, n, valueAt) => valueAt(Math.max(0, Math.ceil(fraction * n) - 1));

export function fromTheTop(rule: QuantileRule): QuantileRule {
  return (fraction, n, valueAt) => rule(fraction, n, (rank) => valueAt(n - 1 - rank));
}
