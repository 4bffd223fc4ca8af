import type { ColumnLike } from '../column.js';
import { binary, type Numeric, nullary, onAll, unary } from './handles.js';

export const sign = unary<'double'>('sign');
export const signum = unary<'double'>('signum');
export const rint = unary<'double'>('rint');
export const sqrt = unary<'double'>('sqrt');
export const cbrt = unary<'double'>('cbrt');
export const exp = unary<'double'>('exp');
export const expm1 = unary<'double'>('expm1');
export const degrees = unary<'double'>('degrees');
export const radians = unary<'double'>('radians');
export const round = onAll<[number: Numeric, digits?: number], 'number'>('round');
export const bround = onAll<[number: Numeric, digits?: number], 'number'>('bround');
export const floor = onAll<[number: Numeric, digits?: number], 'number'>('floor');
export const ceil = onAll<[number: Numeric, digits?: number], 'number'>('ceil');
export const ceiling = onAll<[number: Numeric, digits?: number], 'number'>('ceiling');
export const pow = binary<'double'>('pow');
export const power = binary<'double'>('power');
export const hypot = binary<'double'>('hypot');
export const ln = unary<'double?'>('ln');
export const log2 = unary<'double?'>('log2');
export const log10 = unary<'double?'>('log10');
export const log1p = unary<'double?'>('log1p');
export const log = onAll<[x: Numeric] | [base: Numeric, x: Numeric], 'double?'>('log');
export const pi = nullary<'double'>('pi');
export const e = nullary<'double'>('e');
export const factorial = unary<'long?'>('factorial');
export const widthBucket = onAll<[value: Numeric, from: Numeric, to: Numeric, buckets: Numeric], 'long?'>(
  'width_bucket',
);

export const sin = unary<'double'>('sin');
export const cos = unary<'double'>('cos');
export const tan = unary<'double'>('tan');
export const cot = unary<'double'>('cot');
export const sec = unary<'double'>('sec');
export const csc = unary<'double'>('csc');
export const asin = unary<'double'>('asin');
export const acos = unary<'double'>('acos');
export const atan = unary<'double'>('atan');
export const sinh = unary<'double'>('sinh');
export const cosh = unary<'double'>('cosh');
export const tanh = unary<'double'>('tanh');
export const asinh = unary<'double'>('asinh');
export const acosh = unary<'double'>('acosh');
export const atanh = unary<'double'>('atanh');
export const atan2 = onAll<[y: Numeric, x: Numeric], 'double'>('atan2');

export const rand = onAll<[seed?: number], 'double'>('rand');
export const randn = onAll<[seed?: number], 'double'>('randn');
export const uuid = onAll<[seed?: number], 'string'>('uuid');

export const monotonicallyIncreasingId = nullary<'long'>('monotonically_increasing_id');
export const sparkPartitionId = nullary<'int'>('spark_partition_id');

export const vectorInnerProduct = onAll<[a: ColumnLike, b: ColumnLike], 'float?'>('vector_inner_product');
export const vectorCosineSimilarity = onAll<[a: ColumnLike, b: ColumnLike], 'float?'>('vector_cosine_similarity');
export const vectorL2Distance = onAll<[a: ColumnLike, b: ColumnLike], 'float?'>('vector_l2_distance');
export const vectorNorm = onAll<[vector: ColumnLike, degree?: Numeric], 'float?'>('vector_norm');
export const vectorNormalize = onAll<[vector: ColumnLike, degree?: Numeric], 'unknown'>('vector_normalize');
