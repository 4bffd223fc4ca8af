import { DOUBLE, isIntegral, LONG } from '../../columnar/data-type.js';
import type { AggregateFunction, FunctionFamily } from '../definition.js';
import { checkArity, numericParameter } from '../type-rules.js';
import { extremeAccumulator } from './extreme.js';
import { SlotAccumulator } from './slot-accumulator.js';
import { fractionalSum, integralSum, mean, rowCount } from './sum.js';

const count: AggregateFunction = {
  kind: 'aggregate',
  name: 'count',
  usage: 'count(*), count(value, …)',
  summary: 'The number of rows, or of rows in which no argument is null.',
  resolve: (args) => ({ parameters: args.map(({ type }) => type), returns: LONG }),
  display: (args) => `count(${args.join(', ') || 1})`,
  mergeable: true,
  accumulator: (_, memory) => new SlotAccumulator(rowCount, LONG, memory),
};

function sum(name: string, onOverflow: 'fail' | 'null', summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(number)`,
    summary,
    resolve(args) {
      checkArity(name, args, 1);
      const parameter = numericParameter(name, args, 0);
      return { parameters: [parameter], returns: isIntegral(parameter) ? LONG : DOUBLE };
    },
    mergeable: true,
    accumulator: ({ returns }, memory) =>
      new SlotAccumulator(isIntegral(returns) ? integralSum(onOverflow) : fractionalSum, returns, memory),
  };
}

const avg: AggregateFunction = {
  kind: 'aggregate',
  name: 'avg',
  aliases: ['mean', 'try_avg'],
  usage: 'avg(number)',
  summary: 'The mean, as a double.',
  resolve(args, name) {
    checkArity(name, args, 1);
    return { parameters: [numericParameter(name, args, 0)], returns: DOUBLE };
  },
  mergeable: true,
  accumulator: (_, memory) => new SlotAccumulator(mean, DOUBLE, memory),
};

function extreme(name: string, beats: '<' | '>', summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(value)`,
    summary,
    resolve(args) {
      checkArity(name, args, 1);
      return { parameters: [args[0].type], returns: args[0].type };
    },
    mergeable: true,
    accumulator: ({ returns }, memory) => extremeAccumulator(beats, returns, memory),
  };
}

export const basicAggregates: FunctionFamily = {
  title: 'Counts, sums and extremes',
  functions: [
    count,
    sum('sum', 'fail', 'The total: an exact long for integers, else a double.'),
    sum('try_sum', 'null', 'As `sum`, but null where the total does not fit in a long.'),
    avg,
    extreme('min', '<', 'The least value.'),
    extreme('max', '>', 'The greatest value. NaN is greater than every number.'),
  ],
};
