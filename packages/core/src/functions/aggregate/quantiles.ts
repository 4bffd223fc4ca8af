import { arrayOf, type DataType, DOUBLE, isIntegral, isNumeric, LONG } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { AggregateFunction, Argument, FunctionFamily } from '../definition.js';
import { checkArity, numericParameter, wrongArgumentType } from '../type-rules.js';
import { approxCountDistinct } from './approx-count-distinct.js';
import { constantArgument, constantNumber, flagParameters, isFlagSet } from './constant-arguments.js';
import { QuantileAccumulator } from './quantile-accumulator.js';
import { discrete, fromTheTop, interpolated, type QuantileRule } from './quantile-rules.js';

const DEFAULT_ACCURACY = 10_000;

/** The second argument: one fraction, or an array of them. */
function fractionsOf(name: string, args: readonly Argument[]): number[] {
  const constant = constantArgument(name, args, 1);
  return (Array.isArray(constant) ? (constant as Value[]) : [constant]).map((value) => {
    const fraction = typeof value === 'string' ? Number.parseFloat(value) : value;
    if (typeof fraction === 'number' && fraction >= 0 && fraction <= 1) return fraction;
    throw new MillraceError('DATATYPE_MISMATCH', `The fraction for \`${name}\` must be from 0 to 1, but is ${value}.`);
  });
}

/** `type`, or an array of it where the fractions are an array. */
function shapedLikeFractions(name: string, args: readonly Argument[], type: DataType): DataType {
  fractionsOf(name, args);
  return args[1].type.kind === 'array' ? arrayOf(type) : type;
}

function doubleParameter(name: string, args: readonly Argument[]): DataType {
  numericParameter(name, args, 0);
  return DOUBLE;
}

const median: AggregateFunction = {
  kind: 'aggregate',
  name: 'median',
  usage: 'median(number)',
  summary: 'The middle value, or the mean of the two in the middle.',
  resolve(args, name) {
    checkArity(name, args, 1);
    return { parameters: [doubleParameter(name, args)], returns: DOUBLE };
  },
  mergeable: true,
  accumulator: ({ returns }, memory) =>
    new QuantileAccumulator({ rule: interpolated, fractions: [0.5], returns }, memory),
};

const percentile: AggregateFunction = {
  kind: 'aggregate',
  name: 'percentile',
  usage: 'percentile(number, fraction or array of them[, frequency])',
  summary: 'The exact percentile, interpolated between the two nearest values.',
  resolve(args, name) {
    checkArity(name, args, 2, 3);
    if (args.length === 3 && !isIntegral(args[2].type)) throw wrongArgumentType(name, 2, 'an integer', args[2].type);
    return {
      parameters: [doubleParameter(name, args), shapedLikeFractions(name, args, DOUBLE), LONG],
      returns: shapedLikeFractions(name, args, DOUBLE),
    };
  },
  display: ([value, fraction, frequency = '1']) => `percentile(${value}, ${fraction}, ${frequency})`,
  mergeable: true,
  accumulator({ name, args, returns }, memory) {
    const frequencyAt = args.length === 3 && args[2].constant !== 1 ? 2 : undefined;
    return new QuantileAccumulator(
      { rule: interpolated, fractions: fractionsOf(name, args), returns, frequencyAt },
      memory,
    );
  },
};

/** SQL's WITHIN GROUP becomes the arguments (value, fraction, descending). */
function withinGroup(name: string, rule: QuantileRule, summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(fraction) WITHIN GROUP (ORDER BY number)`,
    summary,
    resolve(args) {
      if (args.length === 1) {
        throw new MillraceError('INVALID_WITHIN_GROUP_EXPRESSION', `\`${name}\` needs WITHIN GROUP (ORDER BY …).`);
      }
      checkArity(name, args, 2, 3);
      const returns = shapedLikeFractions(name, args, DOUBLE);
      return { parameters: [doubleParameter(name, args), returns, ...flagParameters(name, args, 2)], returns };
    },
    display: ([value, fraction, descending]) =>
      `${name}(${fraction}) WITHIN GROUP (ORDER BY ${value}${descending === 'true' ? ' DESC' : ''})`,
    mergeable: true,
    accumulator: ({ args, returns }, memory) =>
      new QuantileAccumulator(
        { rule: isFlagSet(args, 2) ? fromTheTop(rule) : rule, fractions: fractionsOf(name, args), returns },
        memory,
      ),
  };
}

function approximate(name: string, summary: string): AggregateFunction {
  const accuracyOf = (args: readonly Argument[]): number =>
    args.length < 3
      ? DEFAULT_ACCURACY
      : constantNumber(
          name,
          args,
          2,
          'a whole number from 1 to 2147483647',
          (value) => value > 0 && value === (value | 0),
        );
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(value, fraction or array of them[, accuracy])`,
    summary,
    resolve(args) {
      checkArity(name, args, 2, 3);
      accuracyOf(args);
      const given = args[0].type;
      const isKept = isNumeric(given) || given.kind === 'date' || given.kind === 'timestamp';
      const type = isKept ? given : doubleParameter(name, args);
      return {
        parameters: [type, shapedLikeFractions(name, args, DOUBLE), LONG],
        returns: shapedLikeFractions(name, args, type),
      };
    },
    display: ([value, fraction, accuracy = `${DEFAULT_ACCURACY}`]) => `${name}(${value}, ${fraction}, ${accuracy})`,
    mergeable: true,
    accumulator: ({ args, returns }, memory) =>
      new QuantileAccumulator(
        { rule: discrete, fractions: fractionsOf(name, args), returns, accuracy: accuracyOf(args) },
        memory,
      ),
  };
}

export const quantileAggregates: FunctionFamily = {
  title: 'Percentiles and sketches',
  functions: [
    median,
    percentile,
    withinGroup('percentile_cont', interpolated, 'The same as `percentile`.'),
    withinGroup('percentile_disc', discrete, 'The first value whose cumulative share reaches the fraction.'),
    approximate(
      'percentile_approx',
      'A value whose rank is within n / accuracy (default 10,000) of the percentile. Exact for fewer than 4 × accuracy values.',
    ),
    approximate('approx_percentile', 'The same as `percentile_approx`.'),
    approxCountDistinct,
  ],
};
