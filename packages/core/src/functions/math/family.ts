import { present } from '../../codegen/code-writer.js';
import { DOUBLE, INT, LONG } from '../../columnar/data-type.js';
import { type Long, toLong } from '../../columnar/long.js';
import { choose } from '../choice.js';
import type { FunctionFamily, ScalarFunction } from '../definition.js';
import { fragment, plain, strict, valuesOf } from '../kernels.js';
import { type ScalarOptions, scalar } from '../scalar.js';
import { takes } from '../type-rules.js';
import { roundFunctions } from './round-functions.js';

/** Spark writes most of these in capitals in a column's name. */
function capitals(name: string): ScalarOptions {
  return { display: (args) => `${name.toUpperCase()}(${args.join(', ')})` };
}

const LOWER_CASE_NAMES = new Set(['sign', 'pow', 'ln']);

/** A function of doubles, as many as `write` takes. Outside its `domain` it is null. */
function formula(
  usage: string,
  summary: string,
  write: (...args: string[]) => string,
  outsideDomain?: (...args: string[]) => string,
): ScalarFunction {
  const kernel = strict((operands, call) => {
    const values = valuesOf(operands);
    if (outsideDomain === undefined) return present(call.code.define(write(...values)));
    return choose(call, (choice) => {
      choice.nullIf(outsideDomain(...values));
      return present(write(...values));
    });
  });
  const definition = scalar(usage, summary, takes(new Array(write.length).fill(DOUBLE), DOUBLE), kernel);
  return LOWER_CASE_NAMES.has(definition.name) ? definition : { ...definition, ...capitals(definition.name) };
}

function fromMath(name: keyof Math & string, summary: string, outsideDomain?: (x: string) => string): ScalarFunction {
  return formula(`${name}(x)`, summary, (x) => `Math.${name}(${x})`, outsideDomain);
}

const notPositive = (...values: string[]): string => values.map((value) => `${value} <= 0`).join(' || ');

const naturalLog = formula(
  'ln(x)',
  'The natural logarithm; null unless `x` is positive.',
  (x) => `Math.log(${x})`,
  notPositive,
);

const logToBase = formula(
  'log([base, ]x)',
  'The logarithm to a base, by default e; null unless both are positive.',
  (base, x) => (x === undefined ? `Math.log(${base})` : `Math.log(${x}) / Math.log(${base})`),
  notPositive,
);

/** V8's `**` can miss a power of ten by a bit, which shows in `round(x * pow(10, n))`. */
function power(base: number, exponent: number): number {
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? Number(`1e${exponent}`)
    : base ** exponent;
}

function factorial(count: number): Long | null {
  if (count < 0 || count > 20) return null;
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return toLong(product);
}

function widthBucket(value: number, from: number, to: number, buckets: Long): Long | null {
  const count = Number(buckets);
  if (count <= 0 || !Number.isSafeInteger(count + 1) || Number.isNaN(value)) return null;
  if (from === to || !Number.isFinite(from) || !Number.isFinite(to)) return null;
  if (from < to ? value < from : value > from) return 0;
  if (from < to ? value >= to : value <= to) return count + 1;
  return Math.trunc((count * (value - from)) / (to - from)) + 1;
}

const powerKernel = fragment((operands, { code }) => code.call(power, ...valuesOf(operands)));

export const maths: FunctionFamily = {
  title: 'Maths',
  functions: [
    fromMath('sign', '-1, 0 or 1, as a double.'),
    formula('signum(x)', 'The same as `sign`.', (x) => `Math.sign(${x})`),
    ...roundFunctions,
    fromMath('sqrt', 'The square root; NaN for a negative number.'),
    fromMath('cbrt', 'The cube root.'),
    scalar('pow(x, y)', '`x` to the power of `y`.', takes([DOUBLE, DOUBLE], DOUBLE), powerKernel),
    scalar('power(x, y)', 'The same as `pow`.', takes([DOUBLE, DOUBLE], DOUBLE), powerKernel, capitals('power')),
    fromMath('exp', 'e to the power of `x`.'),
    fromMath('expm1', '`exp(x) - 1`, accurate near zero.'),
    naturalLog,
    {
      ...logToBase,
      resolve: takes([DOUBLE, DOUBLE], DOUBLE, 1),
      display: (args) => `LOG(${args.length === 1 ? 'E(), ' : ''}${args.join(', ')})`,
    },
    fromMath('log2', 'The logarithm to base 2; null unless `x` is positive.', notPositive),
    fromMath('log10', 'The logarithm to base 10; null unless `x` is positive.', notPositive),
    fromMath('log1p', '`ln(1 + x)`, accurate near zero.', (x) => `${x} <= -1`),
    formula('pi()', 'The number π.', () => 'Math.PI'),
    formula('e()', 'The number e.', () => 'Math.E'),
    formula('degrees(radians)', 'An angle in degrees.', (x) => `${x} * (180 / Math.PI)`),
    formula('radians(degrees)', 'An angle in radians.', (x) => `${x} * (Math.PI / 180)`),
    fromMath('sin', 'The sine of an angle in radians.'),
    fromMath('cos', 'The cosine.'),
    fromMath('tan', 'The tangent.'),
    formula('cot(x)', 'The cotangent.', (x) => `1 / Math.tan(${x})`),
    formula('sec(x)', 'The secant.', (x) => `1 / Math.cos(${x})`),
    formula('csc(x)', 'The cosecant.', (x) => `1 / Math.sin(${x})`),
    fromMath('asin', 'The angle whose sine is `x`.'),
    fromMath('acos', 'The angle whose cosine is `x`.'),
    fromMath('atan', 'The angle whose tangent is `x`.'),
    formula('atan2(y, x)', 'The angle of the point (x, y).', (y, x) => `Math.atan2(${y} + 0, ${x} + 0)`),
    fromMath('sinh', 'The hyperbolic sine.'),
    fromMath('cosh', 'The hyperbolic cosine.'),
    fromMath('tanh', 'The hyperbolic tangent.'),
    fromMath('asinh', 'The inverse of `sinh`.'),
    fromMath('acosh', 'The inverse of `cosh`.'),
    fromMath('atanh', 'The inverse of `tanh`.'),
    formula('hypot(x, y)', '`sqrt(x² + y²)`, without overflow on the way.', (x, y) => `Math.hypot(${x}, ${y})`),
    scalar('factorial(n)', 'The factorial of 0 to 20; else null.', takes([INT], LONG), plain(factorial)),
    scalar(
      'width_bucket(value, from, to, buckets)',
      'Which of so many equal buckets holds the value, from 1; 0 before them, and `buckets + 1` after.',
      takes([DOUBLE, DOUBLE, DOUBLE, LONG], LONG),
      plain(widthBucket),
    ),
  ],
};
