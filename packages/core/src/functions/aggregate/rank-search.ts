import { rankPlain, rankWeighted } from './ranked-values.js';

// A double is read as four digits of 16 bits, which sort as it does. A pass over the values counts the next digit of
// those in a range, and so finds the far smaller ranges that hold the wanted ranks.

const DIGIT_VALUES = 1 << 16;
const NAN_HIGH_WORD = 0x7ff80000;

/** The values whose leading digits are these. */
export interface RankRange {
  readonly digits: readonly number[];
  /** The weight of all lesser values. */
  readonly below: number;
  /** How many values it has, whatever their weights. */
  readonly size: number;
  /** The ranks that lie in it, in ascending order. */
  readonly ranks: readonly number[];
}

export const ALL_VALUES = { digits: [], below: 0 };

/** One pass over all of a group's values. */
export interface RankSearch {
  /** Without `weights`, each value counts once. */
  add(values: Float64Array, weights: Float64Array | undefined): void;
  /** Notes the value at each rank that is now known, and gives the ranges that hold the others. */
  finish(found: Map<number, number>): RankRange[];
}

/** A range whose values take at most `mostKept` bytes is settled in one pass. */
export function startSearch(range: RankRange, mostKept: number): RankSearch {
  return 8 * range.size <= mostKept ? keepValues(range) : countDigits(range);
}

export function bytesToSearch({ size }: RankRange, mostKept: number): number {
  return 8 * size <= mostKept ? 8 * size : 16 * DIGIT_VALUES;
}

function keepValues({ digits, below, size, ranks }: RankRange): RankSearch {
  // Plain values fill it from the front, and weighted ones from the back.
  const kept = new Float64Array(size);
  const keptWeights: number[] = [];
  let plainCount = 0;
  return {
    add(values, weights) {
      visitRange(values, digits, (at) => {
        if (weights) kept[size - keptWeights.push(weights[at])] = values[at];
        else kept[plainCount++] = values[at];
      });
    },
    finish(found) {
      const { valueAt } =
        plainCount === size
          ? rankPlain(kept, 0, size)
          : rankWeighted(
              kept.subarray(0, plainCount),
              kept.subarray(plainCount),
              Float64Array.from(keptWeights).reverse(),
            );
      for (const rank of ranks) found.set(rank, valueAt(rank - below));
      return [];
    },
  };
}

function countDigits({ digits, below, ranks }: RankRange): RankSearch {
  const sizes = new Float64Array(DIGIT_VALUES);
  const totals = new Float64Array(DIGIT_VALUES);
  let first: number | undefined;
  let areEqual = true;
  return {
    add(values, weights) {
      visitRange(values, digits, (at, digit) => {
        sizes[digit]++;
        totals[digit] += weights ? weights[at] : 1;
        first ??= values[at];
        areEqual &&= Object.is(first, values[at]);
      });
    },
    finish(found) {
      if (areEqual) {
        for (const rank of ranks) found.set(rank, first as number);
        return [];
      }
      const ranges: RankRange[] = [];
      for (
        let digit = 0, next = 0, total = below;
        next < ranks.length && digit < DIGIT_VALUES;
        total += totals[digit++]
      ) {
        const from = next;
        while (next < ranks.length && ranks[next] < total + totals[digit]) next++;
        if (next > from)
          ranges.push({ digits: [...digits, digit], below: total, size: sizes[digit], ranks: ranks.slice(from, next) });
      }
      return ranges;
    },
  };
}

/** Gives the place and the next digit of each value that starts with `digits`. NaN is the greatest. */
function visitRange(values: Float64Array, digits: readonly number[], visit: (at: number, digit: number) => void): void {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const [wantedHigh, wantedLow] = wordsOf(digits);
  const [maskHigh, maskLow] = wordsOf(digits.map(() => DIGIT_VALUES - 1));
  const isInHigh = digits.length < 2;
  const shift = digits.length % 2 === 0 ? 16 : 0;
  for (let at = 0; at < values.length; at++) {
    const isNumber = !Number.isNaN(values[at]);
    const bits = isNumber ? words[2 * at + 1] : NAN_HIGH_WORD;
    const high = bits ^ ((bits >> 31) | (1 << 31));
    const low = isNumber ? words[2 * at] ^ (bits >> 31) : 0;
    if ((high & maskHigh) === wantedHigh && (low & maskLow) === wantedLow)
      visit(at, ((isInHigh ? high : low) >>> shift) & (DIGIT_VALUES - 1));
  }
}

function wordsOf([a = 0, b = 0, c = 0, d = 0]: readonly number[]): [number, number] {
  return [(a << 16) | b, (c << 16) | d];
}
