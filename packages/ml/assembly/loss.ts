import { dot } from './lanes';
import {
  gramian32,
  isImplicit,
  penaltyOf,
  rank,
  regParam,
  rowBytes,
  targetOf,
  vectorOf,
  weightOf,
  width,
} from './problem';

/**
 * One row's share of the objective: its squared errors, its own penalty, and for each counted rating the λ|y|² that
 * the rating adds to the other side's penalty. `x` is padded with zeros.
 */
export function lossOfRow(columns: usize, ratings: usize, count: usize, counted: usize, x: usize): f64 {
  let loss: f64 = 0;
  for (let i: usize = 0; i < width; i++) {
    const value = <f64>load<f32>(x + (i << 2));
    loss += penaltyOf(i, counted) * value * value;
    // xᵀ YᵀY x is the error if every preference were 0 with confidence 1; the ratings then correct their own cells.
    if (isImplicit) loss += value * dot(gramian32 + i * rowBytes, x, rowBytes);
  }
  for (let at: usize = 0; at < count; at++) {
    const vector = vectorOf(columns, at);
    const rating = load<f32>(ratings + (at << 2));
    const score = <f64>dot(vector, x, rowBytes);
    const target = <f64>targetOf(rating, vector);
    loss += isImplicit
      ? weightOf(rating) * score * score + target * (1 - 2 * score)
      : (target - score) * (target - score);
    if (!isImplicit || rating > 0) loss += regParam * squaredFactors(vector);
  }
  return loss;
}

function squaredFactors(vector: usize): f64 {
  let squares = <f64>dot(vector, vector, (rank & ~3) << 2);
  for (let i = rank & ~3; i < rank; i++) squares += load<f32>(vector + (i << 2)) * load<f32>(vector + (i << 2));
  return squares;
}
