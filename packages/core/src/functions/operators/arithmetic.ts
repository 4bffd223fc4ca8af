import { type Operand, present } from '../../codegen/code-writer.js';
import { type DataType, DOUBLE, isFractional, isIntegral, isNumeric, LONG } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { OnError } from '../cast/convert.js';
import { choose } from '../choice.js';
import type { Argument, CallSite, FunctionFamily, Kernel, TypeRule } from '../definition.js';
import { fail, orUse, overflow } from '../failures.js';
import { fragment, nullable, strict, valuesOf } from '../kernels.js';
import { infix, scalar } from '../scalar.js';
import { checkArity, mismatchedTypes, numericParameter, typesOf, unify } from '../type-rules.js';
import { addLongs, divideLongs, multiplyLongs, remainderOfLongs, subtractLongs } from './long-arithmetic.js';
import { intervalSignChange, sumName, temporalProduct, temporalSum, timesOr } from './time-arithmetic.js';

const EXACT = {
  '+': { onLongs: addLongs, lenient: 'try_add' },
  '-': { onLongs: subtractLongs, lenient: 'try_subtract' },
  '*': { onLongs: multiplyLongs, lenient: 'try_multiply' },
};

/** The numeric type in which two operands meet. */
function operandType(name: string, args: readonly Argument[]): DataType {
  checkArity(name, args, 2);
  const type = unify(name, typesOf(args));
  if (isNumeric(type)) return type;
  if (args.some((arg) => arg.type.kind === 'null') && (type.kind === 'null' || type.kind === 'string')) return DOUBLE;
  throw mismatchedTypes(name, typesOf(args));
}

const sameNumbers: TypeRule = (args, name) => {
  const type = operandType(name, args);
  return { parameters: [type, type], returns: type };
};

const doubles: TypeRule = (args, name) => {
  operandType(name, args);
  return { parameters: [DOUBLE, DOUBLE], returns: DOUBLE };
};

const longs: TypeRule = (args, name) => {
  const isUntyped = args.every(({ type }) => type.kind === 'null');
  if (!isIntegral(operandType(name, args)) && !isUntyped) throw mismatchedTypes(name, typesOf(args));
  return { parameters: [LONG, LONG], returns: LONG };
};

const oneNumber: TypeRule = (args, name) => {
  checkArity(name, args, 1);
  const type = numericParameter(name, args, 0);
  return { parameters: [type], returns: type };
};

function exact(symbol: keyof typeof EXACT, onError: OnError): Kernel {
  const { onLongs, lenient } = EXACT[symbol];
  return strict((operands, call) => {
    const { code, returns } = call;
    const [a, b] = valuesOf(operands);
    if (returns.kind === 'double') return present(code.define(`${a} ${symbol} ${b}`));
    if (returns.kind === 'float') return present(code.define(`Math.fround(${a} ${symbol} ${b})`));
    const overflowed = (x: Long, y: Long): never => overflow(`${x} ${symbol} ${y}`, returns.kind, orUse(lenient));
    if (returns.kind === 'long') {
      const result = code.call(onLongs, a, b);
      if (onError === 'null') return nullable(call, result);
      return present(code.define(`${result} ?? ${code.call(overflowed, a, b)}`));
    }
    const wide = code.define(`${a} ${symbol} ${b}`);
    const value = code.define(`${wide} | 0`);
    if (onError === 'null') return { value, isNull: `(${value} !== ${wide})` };
    code.line(`if (${value} !== ${wide}) ${code.call(overflowed, a, b)};`);
    return present(value);
  });
}

function dividing(onZero: ((a: Long) => never) | 'null', write: (a: string, b: string, call: CallSite) => string) {
  return strict((operands, call): Operand => {
    const { code } = call;
    const [a, b] = operands.map(({ value, words }) => (words ? code.define(value) : value));
    if (onZero !== 'null') {
      code.line(`if (${b} === 0) ${code.call(onZero, a)};`);
      return present(code.define(write(a, b, call)));
    }
    return choose(call, (choice) => {
      choice.nullIf(`${b} === 0`);
      return present(write(a, b, call));
    });
  });
}

function dividedByZero(dividend: Long): never {
  return fail('DIVIDE_BY_ZERO', `${dividend} was divided by zero. ${orUse('try_divide')}`);
}

function remainderByZero(dividend: Long): never {
  return fail('REMAINDER_BY_ZERO', `${dividend} % 0 has no value. ${orUse('try_mod')}`);
}

function quotientOverflowed(a: Long, b: Long): never {
  return overflow(`${a} div ${b}`, 'long', orUse('try_divide'));
}

const quotient = (a: string, b: string): string => `${a} / ${b}`;

function wholeQuotient(a: string, b: string, { code }: CallSite): string {
  return `${code.call(divideLongs, a, b)} ?? ${code.call(quotientOverflowed, a, b)}`;
}

function remainder(a: string, b: string, { code, returns }: CallSite): string {
  if (returns.kind === 'long') return code.call(remainderOfLongs, a, b);
  return returns.kind === 'int' ? `(${a} % ${b}) | 0` : `${a} % ${b}`;
}

function positiveRemainder(a: string, b: string, call: CallSite): string {
  const { code, returns } = call;
  const rest = code.define(remainder(a, b, call));
  const sums: Record<string, string> = { int: `((${rest} + ${b}) | 0)`, float: `Math.fround(${rest} + ${b})` };
  const sum = returns.kind === 'long' ? `(${code.call(addLongs, rest, b)} ?? ${rest})` : sums[returns.kind];
  return `${rest} < 0 ? ${remainder(sum ?? `(${rest} + ${b})`, b, call)} : ${rest}`;
}

/** The source of the number with its sign changed. The least int and the least long have no opposite. */
function negated(value: string, { code, returns }: CallSite): string {
  const overflowed = (x: Long): never => overflow(`-(${x})`, returns.kind);
  if (returns.kind === 'long') return `(${code.call(subtractLongs, '0', value)} ?? ${code.call(overflowed, value)})`;
  if (returns.kind !== 'int') return `-${value}`;
  return `(${value} === -(2 ** 31) ? ${code.call(overflowed, value)} : (0 - ${value}) | 0)`;
}

const sum = (onError: OnError) => timesOr((args) => temporalSum(args, 1), sameNumbers, exact('+', onError), onError);
const difference = (onError: OnError) =>
  timesOr((args) => temporalSum(args, -1), sameNumbers, exact('-', onError), onError);
const product = (onError: OnError) =>
  timesOr((args) => temporalProduct(args, '*'), sameNumbers, exact('*', onError), onError);
const ratio = (onError: OnError) =>
  timesOr(
    (args) => temporalProduct(args, '/'),
    doubles,
    dividing(onError === 'null' ? onError : dividedByZero, quotient),
    onError,
  );

const opposite = fragment(([{ value }], call) => negated(value, call));
const magnitude = fragment(([{ value }], call) =>
  isFractional(call.returns) ? `Math.abs(${value})` : `${value} < 0 ? ${negated(value, call)} : ${value}`,
);

export const arithmetic: FunctionFamily = {
  title: 'Arithmetic',
  functions: [
    infix(
      '+',
      'The sum; also a date plus days, or a time plus an interval. An integer that overflows is an error.',
      ...sum('fail'),
      sumName('+'),
    ),
    infix(
      '-',
      'The difference; that of two times is an interval. An integer that overflows is an error.',
      ...difference('fail'),
      sumName('-'),
    ),
    infix('*', 'The product. An integer that overflows is an error.', ...product('fail')),
    infix('/', 'The quotient, as a double. Dividing by zero is an error.', ...ratio('fail')),
    infix('div', 'The quotient of integers, rounded towards zero.', longs, dividing(dividedByZero, wholeQuotient)),
    infix('%', 'The remainder, with the sign of `a`.', sameNumbers, dividing(remainderByZero, remainder)),
    scalar('mod(a, b)', 'The same as `a % b`.', sameNumbers, dividing(remainderByZero, remainder)),
    scalar(
      'pmod(a, b)',
      'The remainder, from 0 up to a positive `b`.',
      sameNumbers,
      dividing(remainderByZero, positiveRemainder),
    ),
    scalar(
      'negative(number)',
      'The number with its sign changed; also written `-a`.',
      ...timesOr((args) => intervalSignChange(args, 'always'), oneNumber, opposite),
      { display: ([a]) => `(- ${a})` },
    ),
    scalar(
      'abs(number)',
      'The number without its sign.',
      ...timesOr((args) => intervalSignChange(args, 'if-negative'), oneNumber, magnitude),
    ),
    scalar(
      'positive(number)',
      'The number itself; also written `+a`.',
      oneNumber,
      strict(([operand]) => operand),
      { display: ([a]) => `(+ ${a})` },
    ),
    scalar('try_add(a, b)', 'As `a + b`, but null on overflow.', ...sum('null')),
    scalar('try_subtract(a, b)', 'As `a - b`, but null on overflow.', ...difference('null')),
    scalar('try_multiply(a, b)', 'As `a * b`, but null on overflow.', ...product('null')),
    scalar('try_divide(a, b)', 'As `a / b`, but null where `b` is zero.', ...ratio('null')),
    scalar('try_mod(a, b)', 'As `a % b`, but null where `b` is zero.', sameNumbers, dividing('null', remainder)),
  ],
};
