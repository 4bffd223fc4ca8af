import { compareValues, type Value } from '../../columnar/value.js';
import type { AggregateFunction } from '../definition.js';
import { checkArity } from '../type-rules.js';
import { flagParameters, isFlagSet } from './constant-arguments.js';
import { type Tally, ValueCounts } from './value-counts.js';

function mostFrequent(tallies: readonly Tally[], prefersGreatest: boolean): Value {
  const sign = prefersGreatest ? 1 : -1;
  let best = tallies[0];
  for (const tally of tallies) {
    if ((tally.count - best.count || sign * compareValues(tally.value, best.value)) > 0) best = tally;
  }
  return best === undefined ? null : best.value;
}

/** A third argument is the DESC of WITHIN GROUP. */
export const mode: AggregateFunction = {
  kind: 'aggregate',
  name: 'mode',
  usage: 'mode(value[, deterministic]), mode() WITHIN GROUP (ORDER BY value)',
  summary: 'The most frequent value; of several, the least, or the first in the given order.',
  resolve(args, name) {
    checkArity(name, args, 1, 3);
    return { parameters: [args[0].type, ...flagParameters(name, args, 1)], returns: args[0].type };
  },
  display: ([value, deterministic, descending]) =>
    deterministic === 'true'
      ? `mode() WITHIN GROUP (ORDER BY ${value}${descending === 'true' ? '' : ' DESC'})`
      : `mode(${value})`,
  mergeable: true,
  accumulator({ args, returns }) {
    const prefersGreatest = isFlagSet(args, 2);
    return new ValueCounts(returns, returns, (tallies) => mostFrequent(tallies, prefersGreatest));
  },
};
