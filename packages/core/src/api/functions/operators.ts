import { binary, type Numeric, onAll, unary, variadic } from './handles.js';

export const div = binary<'long'>('div');
export const mod = binary<'number'>('mod');
export const pmod = binary<'number'>('pmod');
export const negative = unary<'number'>('negative');
export const abs = unary<'number'>('abs');
export const positive = unary<'number'>('positive');
export const tryAdd = binary<'number?'>('try_add');
export const trySubtract = binary<'number?'>('try_subtract');
export const tryMultiply = binary<'number?'>('try_multiply');
export const tryMod = binary<'number?'>('try_mod');
export const tryDivide = binary<'quotient?'>('try_divide');

export const equalNull = binary<'boolean!'>('equal_null');
export const and = variadic<'boolean'>('and');
export const or = variadic<'boolean'>('or');
export const not = unary<'boolean'>('not');
export const isnull = unary<'boolean!'>('isnull');
export const isnotnull = unary<'boolean!'>('isnotnull');

export const bitwiseNot = unary<'number'>('bitwise_not');
export const shiftleft = onAll<[integer: Numeric, bits: Numeric], 'number'>('shiftleft');
export const shiftright = onAll<[integer: Numeric, bits: Numeric], 'number'>('shiftright');
export const shiftrightunsigned = onAll<[integer: Numeric, bits: Numeric], 'number'>('shiftrightunsigned');
export const bitCount = unary<'int'>('bit_count');
export const bitGet = binary<'int'>('bit_get');
export const getbit = binary<'int'>('getbit');

export const int = unary<'int'>('int');
export const bigint = unary<'long'>('bigint');
export const boolean = unary<'boolean'>('boolean');
export const float = unary<'float'>('float');
export const double = unary<'double'>('double');
export const string = unary<'string'>('string');
const toBytes = unary<'binary'>('binary');

export { toBytes as binary };
export const date = unary<'date'>('date');
export const timestamp = unary<'timestamp'>('timestamp');
