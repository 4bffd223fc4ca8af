import { type DataType, isWide } from '../../columnar/data-type.js';
import { MAX_LONG, toLong } from '../../columnar/long.js';
import type { Value } from '../../columnar/value.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { QuantileRule } from './quantile-rules.js';
import type { RankedValues } from './ranked-values.js';

export interface QuantileOptions {
  readonly rule: QuantileRule;
  readonly fractions: readonly number[];
  readonly returns: DataType;
  /** Where among the arguments each value's frequency is, if anywhere. */
  readonly frequencyAt?: number;
  /** A task hands on about this many of a group's values, with weights. Without it, all of them. */
  readonly accuracy?: number;
}

/** The result for one group. Which ranks it asks for depends on `n` alone. */
export function quantilesOf({ n, valueAt }: RankedValues, { rule, fractions, returns }: QuantileOptions): Value {
  if (n === 0 || fractions.length === 0) return null;
  if (returns.kind !== 'array') return toType(rule(fractions[0], n, valueAt), returns);
  return fractions.map((fraction) => toType(rule(fraction, n, valueAt), returns.element));
}

export function checkFrequencies(weights: Float64Array): void {
  if (weights.some((weight) => weight < 0))
    throw new MillraceError(
      'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
      'A frequency given to `percentile` is negative.',
    );
}

function toType(value: number, type: DataType): Value {
  if (!isWide(type) || Number.isSafeInteger(value)) return value;
  return value >= 2 ** 63 ? MAX_LONG : toLong(BigInt(value));
}
