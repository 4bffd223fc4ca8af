import { DOUBLE, INT, isIntegral, LONG } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import { truncateToLong } from '../cast/convert.js';
import { formatDouble } from '../cast/to-text.js';
import type { Kernel, ScalarFunction } from '../definition.js';
import { overflow } from '../failures.js';
import { fragment, total } from '../kernels.js';
import { type OverloadRule, overloaded, scalar, withDefaults } from '../scalar.js';
import { checkArity, numericParameter, parameter, takes } from '../type-rules.js';
import { type Rounding, roundDouble, roundInteger } from './rounding.js';

function rounding(mode: Rounding): Kernel {
  return fragment(([{ value }, digits], { code, name, returns }) => {
    const scale = digits?.value ?? '0';
    if (returns.kind === 'double') return code.call(roundDouble, value, scale, `'${mode}'`);
    if (returns.kind === 'float') return `Math.fround(${code.call(roundDouble, value, scale, `'${mode}'`)})`;
    const roundChecked = (integer: Long, kept: number): Long => {
      const result = roundInteger(integer, kept, mode);
      const fits = result !== null && (returns.kind === 'long' || (result >= -(2 ** 31) && result < 2 ** 31));
      return fits ? result : overflow(`${name}(${integer}, ${kept})`, returns.kind);
    };
    return code.call(roundChecked, value, scale);
  });
}

function toScale(mode: Rounding): OverloadRule {
  return (args, name) => {
    checkArity(name, args, 1, 2);
    const type = numericParameter(name, args, 0);
    const parameters = args.map((_, at) => (at === 0 ? type : parameter(name, args, at, INT)));
    return { parameters, returns: type, kernel: rounding(mode) };
  };
}

/** As in Spark, NaN becomes 0. */
function wholeToLong(whole: number): Long {
  return (
    truncateToLong(whole) ??
    (Number.isNaN(whole) ? 0 : overflow(formatDouble(whole), 'long', 'Use `rint` to get a double.'))
  );
}

function toWhole(mode: Rounding, method: 'floor' | 'ceil'): OverloadRule {
  return (args, name) => {
    if (args.length !== 1) return toScale(mode)(args, name);
    const isWhole = isIntegral(numericParameter(name, args, 0));
    return {
      parameters: [isWhole ? LONG : DOUBLE],
      returns: LONG,
      kernel: fragment(([{ value }], { code }) =>
        isWhole ? value : code.call(wholeToLong, `Math.${method}(${value})`),
      ),
    };
  };
}

function nearestEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

export const roundFunctions: readonly ScalarFunction[] = [
  scalar(
    'round(number[, digits])',
    'Rounds to so many digits after the point, halves away from zero.',
    ...overloaded(toScale('half-up')),
    withDefaults('round', undefined, '0'),
  ),
  scalar(
    'bround(number[, digits])',
    'As `round`, but halves go to the even neighbour.',
    ...overloaded(toScale('half-even')),
    withDefaults('bround', undefined, '0'),
  ),
  scalar('rint(number)', 'The nearest whole number, as a double.', takes([DOUBLE], DOUBLE), total(nearestEven)),
  scalar(
    'floor(number[, digits])',
    'Rounds down: to a long, or to so many digits after the point.',
    ...overloaded(toWhole('floor', 'floor')),
    { display: (args) => `${args.length === 1 ? 'FLOOR' : 'floor'}(${args.join(', ')})` },
  ),
  scalar(
    'ceil(number[, digits])',
    'Rounds up: to a long, or to so many digits after the point.',
    ...overloaded(toWhole('ceiling', 'ceil')),
    { display: (args) => `${args.length === 1 ? 'CEIL' : 'ceil'}(${args.join(', ')})` },
  ),
  scalar('ceiling(number[, digits])', 'The same as `ceil`.', ...overloaded(toWhole('ceiling', 'ceil'))),
];
