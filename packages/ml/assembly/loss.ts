// The objective, as a sum over rows. In both functions `x` is padded with zeros.

import { dot, dotEach } from './lanes';
import {
  gramian32,
  isImplicit,
  penaltyOf,
  rowBytes,
  targetOf,
  vectorOf,
  vectorOrZero,
  weightOf,
  width,
} from './problem';

const SCORES = memory.data(16, 16);

export function penaltyOfRow(counted: usize, x: usize): f64 {
  let penalty: f64 = 0;
  for (let i: usize = 0; i < width; i++) {
    const value = <f64>load<f32>(x + (i << 2));
    penalty += penaltyOf(i, counted) * value * value;
  }
  return penalty;
}

/** The weighted squared errors. */
export function errorOfRow(columns: usize, ratings: usize, count: usize, x: usize): f64 {
  let error: f64 = 0;
  // xᵀ YᵀY x is the error if every preference were 0 with confidence 1; the ratings then correct their own cells.
  for (let i: usize = 0; isImplicit && i < width; i++) {
    error += <f64>load<f32>(x + (i << 2)) * dot(gramian32 + i * rowBytes, x, rowBytes);
  }
  for (let at: usize = 0; at < count; at += 4) {
    const a = vectorOf(columns, at);
    const b = vectorOrZero(columns, at + 1, count);
    const c = vectorOrZero(columns, at + 2, count);
    const d = vectorOrZero(columns, at + 3, count);
    v128.store(SCORES, dotEach(a, b, c, d, x, rowBytes));
    const four = ratings + (at << 2);
    let sum = errorOf(load<f32>(four), a, load<f32>(SCORES));
    if (at + 1 < count) sum += errorOf(load<f32>(four, 4), b, load<f32>(SCORES, 4));
    if (at + 2 < count) sum += errorOf(load<f32>(four, 8), c, load<f32>(SCORES, 8));
    if (at + 3 < count) sum += errorOf(load<f32>(four, 12), d, load<f32>(SCORES, 12));
    error += sum;
  }
  return error;
}

function errorOf(rating: f32, vector: usize, score: f64): f64 {
  const target = <f64>targetOf(rating, vector);
  return isImplicit ? weightOf(rating) * score * score + target * (1 - 2 * score) : (target - score) * (target - score);
}
