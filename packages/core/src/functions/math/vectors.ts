import { arrayOf, FLOAT } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import type { FunctionFamily, Kernel } from '../definition.js';
import { fail } from '../failures.js';
import { plain } from '../kernels.js';
import { scalar, withDefaults } from '../scalar.js';
import { takes } from '../type-rules.js';

type Floats = readonly number[];

const hasNull = (vector: readonly (number | null)[]): boolean => vector.includes(null);

function innerProduct(a: Floats, b: Floats): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function distance(a: Floats, b: Floats): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] - b[at]) ** 2;
  return Math.sqrt(sum);
}

function cosine(a: Floats, b: Floats): number | null {
  const lengths = Math.sqrt(innerProduct(a, a) * innerProduct(b, b));
  return lengths === 0 ? null : innerProduct(a, b) / lengths;
}

function norm(vector: Floats, degree: number): number {
  if (degree === 2) return Math.sqrt(innerProduct(vector, vector));
  if (degree === 1) return vector.reduce((sum, value) => sum + Math.abs(value), 0);
  if (degree === Infinity) return vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return fail('INVALID_VECTOR_NORM_DEGREE', `The degree of a norm must be 1, 2 or float('inf'), but is ${degree}.`);
}

function normalize(vector: Floats, degree: number): Value {
  const length = norm(vector, degree);
  return length === 0 && vector.length > 0 ? null : vector.map((value) => Math.fround(value / length));
}

function ofPair(measure: (a: Floats, b: Floats) => number | null): Kernel {
  return plain((a: Floats, b: Floats) => {
    if (a.length !== b.length)
      fail('VECTOR_DIMENSION_MISMATCH', `One vector has ${a.length} elements, and the other ${b.length}.`);
    const result = hasNull(a) || hasNull(b) ? null : measure(a, b);
    return result === null ? null : Math.fround(result);
  });
}

const VECTOR = arrayOf(FLOAT);
const twoVectors = takes([VECTOR, VECTOR], FLOAT);

export const vectors: FunctionFamily = {
  title: 'Vectors, which are arrays of floats',
  functions: [
    scalar('vector_inner_product(a, b)', 'The dot product.', twoVectors, ofPair(innerProduct)),
    scalar(
      'vector_cosine_similarity(a, b)',
      'The cosine of their angle; null for a vector of zeros.',
      twoVectors,
      ofPair(cosine),
    ),
    scalar('vector_l2_distance(a, b)', 'The Euclidean distance.', twoVectors, ofPair(distance)),
    scalar(
      'vector_norm(vector[, degree])',
      'The norm of degree 1, 2 (the default) or infinity.',
      takes([VECTOR, FLOAT], FLOAT, 1),
      plain((vector: Floats, degree = 2) => (hasNull(vector) ? null : Math.fround(norm(vector, degree)))),
      withDefaults('vector_norm', undefined, '2.0'),
    ),
    scalar(
      'vector_normalize(vector[, degree])',
      'The vector divided by its norm; null for a vector of zeros.',
      takes([VECTOR, FLOAT], VECTOR, 1),
      plain((vector: Floats, degree = 2) => (hasNull(vector) ? null : normalize(vector, degree))),
      withDefaults('vector_normalize', undefined, '2.0'),
    ),
  ],
};
