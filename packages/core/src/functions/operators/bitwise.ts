import { BOOLEAN, type DataType, INT, isIntegral } from '../../columnar/data-type.js';
import type { Long } from '../../columnar/long.js';
import type { Argument, FunctionFamily, ScalarFunction, TypeRule } from '../definition.js';
import { fail } from '../failures.js';
import { fragment, prepared, total, valuesOf } from '../kernels.js';
import { infix, scalar } from '../scalar.js';
import { checkArity, mismatchedTypes, parameter, typesOf, unify, wrongArgumentType } from '../type-rules.js';
import { andLongs, floorDivide, multiplyLongs, orLongs, wrappedLong, xorLongs } from './long-arithmetic.js';

type OnLongs = (a: Long, b: never) => Long;

function integerParameter(name: string, [{ type }]: readonly Argument[]): DataType {
  if (isIntegral(type)) return type;
  if (type.kind === 'null') return INT;
  throw wrongArgumentType(name, 0, 'an integer', type);
}

const twoIntegers: TypeRule = (args, name) => {
  checkArity(name, args, 2);
  const common = unify(name, typesOf(args));
  const type = common.kind === 'null' ? INT : common;
  if (!isIntegral(type)) throw mismatchedTypes(name, typesOf(args));
  return { parameters: [type, type], returns: type };
};

const bitsAndCount: TypeRule = (args, name) => {
  checkArity(name, args, 2);
  const type = args[0].type.kind === 'long' ? args[0].type : parameter(name, args, 0, INT);
  return { parameters: [type, parameter(name, args, 1, INT)], returns: type };
};

function bitKernel(symbol: string, onLongs: OnLongs) {
  return fragment((operands, { code, returns }) => {
    const [a, b] = valuesOf(operands);
    return returns.kind === 'long' ? code.call(onLongs, a, b) : `(${a} ${symbol} ${b}) | 0`;
  });
}

function shift(name: string, symbol: string, summary: string, onLongs: OnLongs): ScalarFunction {
  const usage = `${name}(integer, bits)`;
  return scalar(usage, `${summary} Also written \`a ${symbol} b\`.`, bitsAndCount, bitKernel(symbol, onLongs));
}

function shiftLeft(value: Long, bits: number): Long {
  const exact = (bits & 63) < 53 ? multiplyLongs(value, 2 ** (bits & 63)) : null;
  return exact ?? wrappedLong(BigInt(value) << BigInt(bits & 63));
}

function shiftRight(value: Long, bits: number): Long {
  return floorDivide(value, 2 ** (bits & 63));
}

function shiftRightUnsigned(value: Long, bits: number): Long {
  return value >= 0 ? shiftRight(value, bits) : wrappedLong(BigInt.asUintN(64, BigInt(value)) >> BigInt(bits & 63));
}

function countBits(value: Long | boolean): number {
  let count = 0;
  for (let bits = BigInt.asUintN(64, BigInt(value)); bits > 0n; bits &= bits - 1n) count++;
  return count;
}

const widthOf = ({ type }: Argument): number => (type.kind === 'long' ? 64 : 32);

export const bitwise: FunctionFamily = {
  title: 'Bits',
  functions: [
    infix('&', 'The bits that are set in both.', twoIntegers, bitKernel('&', andLongs)),
    infix('|', 'The bits that are set in either.', twoIntegers, bitKernel('|', orLongs)),
    infix('^', 'The bits that are set in just one.', twoIntegers, bitKernel('^', xorLongs)),
    scalar(
      '~a',
      'Every bit flipped.',
      (args, name) => {
        checkArity(name, args, 1);
        const type = integerParameter(name, args);
        return { parameters: [type], returns: type };
      },
      fragment(([{ value }], { code, returns }) =>
        returns.kind === 'long' ? code.call(xorLongs, value, '-1') : `~${value}`,
      ),
      { name: '~', aliases: ['bitwise_not'], display: ([a]) => `~${a}` },
    ),
    shift('shiftleft', '<<', 'The bits moved left.', shiftLeft),
    shift('shiftright', '>>', 'The bits moved right, keeping the sign.', shiftRight),
    shift('shiftrightunsigned', '>>>', 'The bits moved right, with zeros coming in.', shiftRightUnsigned),
    scalar(
      'bit_count(integer)',
      'How many of its 64 bits are set.',
      (args, name) => {
        checkArity(name, args, 1);
        return { parameters: [args[0].type.kind === 'boolean' ? BOOLEAN : integerParameter(name, args)], returns: INT };
      },
      total(countBits),
    ),
    scalar(
      'bit_get(integer, position)',
      'The bit at a position, counted from 0 at the right.',
      (args, name) => ({ ...bitsAndCount(args, name), returns: INT }),
      prepared(({ args }) => (value: Long, position: number) => {
        const width = widthOf(args[0]);
        if (position >= 0 && position < width) return andLongs(shiftRight(value, position), 1);
        return fail('INVALID_PARAMETER_VALUE', `A bit's position must be from 0 to ${width - 1}, but is ${position}.`);
      }),
      { aliases: ['getbit'] },
    ),
  ],
};
