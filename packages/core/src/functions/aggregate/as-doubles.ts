import { DOUBLE, isWide } from '../../columnar/data-type.js';
import { type FixedVector, fixedVector, type Vector } from '../../columnar/vector.js';

/** Numbers, days or microseconds as the nearest doubles. */
export function asDoubles(vector: Vector): FixedVector {
  const { type, length, validity, values } = vector as FixedVector;
  if (type.kind === 'double') return vector as FixedVector;
  const doubles = new Float64Array(length);
  if (!isWide(type)) doubles.set(values.subarray(0, length));
  else for (let row = 0; row < length; row++) doubles[row] = values[2 * row + 1] * 2 ** 32 + (values[2 * row] >>> 0);
  return fixedVector(DOUBLE, length, validity, doubles);
}
