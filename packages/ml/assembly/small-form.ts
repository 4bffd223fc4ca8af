// A row with n ratings, fewer than its unknowns, has an exact n x n form: x = Yᵀ (Y Yᵀ + λnI)⁻¹ r.
// A bias with the penalty β fits in too, once its column of ones is scaled by √(λn / β).

import { solveCholesky } from './cholesky';
import { addGram, columnsFor } from './gram';
import { addEach, clear } from './lanes';
import { system32 } from './normal-equations';
import {
  allocateSystem,
  allocateVector,
  biasRegParam,
  isImplicit,
  rank,
  regParam,
  rowBytes,
  targetOf,
  vectorOf,
  vectorOrZero,
  width,
} from './problem';

/** Yᵀ, as a tile with one column for each rating. */
let transposed: usize = 0;
let weights: usize = 0;

export function reserveSmallForm(): void {
  transposed = allocateSystem<f32>();
  weights = allocateVector<f32>();
}

export function hasSmallForm(count: usize): bool {
  return count < width && !isImplicit && regParam > 0 && (width === rank || biasRegParam > 0);
}

export function solveSmallForm(columns: usize, ratings: usize, count: usize, x: usize): bool {
  const bytes = columnsFor(count) << 2;
  const penalty = regParam * <f64>count;
  const biasShare = <f32>(penalty / biasRegParam);
  for (let at: usize = 0; at << 2 < bytes; at += 4) transposeFour(columns, at, count, bytes);
  if (width > rank) {
    for (let at: usize = 0; at < count; at++) store<f32>(transposed + rank * bytes + (at << 2), sqrt(biasShare));
  }
  clear(system32, ((count + 3) & ~3) * bytes);
  addGram(system32, count, transposed, transposed, width);
  for (let at: usize = 0; at < count; at++) {
    const row = system32 + at * bytes;
    store<f32>(row + (at << 2), load<f32>(row + (at << 2)) + <f32>penalty);
    store<f32>(row + (count << 2), targetOf(load<f32>(ratings + (at << 2)), vectorOf(columns, at)));
  }
  if (!solveCholesky<f32>(system32, count, weights)) return false;

  clear(x, rowBytes);
  for (let at: usize = 0; at < count; at += 4) {
    const b = vectorOrZero(columns, at + 1, count);
    const c = vectorOrZero(columns, at + 2, count);
    const d = vectorOrZero(columns, at + 3, count);
    addEach(vectorOf(columns, at), b, c, d, v128.load(weights + (at << 2)), x, rowBytes);
  }
  if (width > rank) store<f32>(x + (rank << 2), load<f32>(x + (rank << 2)) * biasShare);
  store<f32>(x + (width << 2), 0);
  return true;
}

function transposeFour(columns: usize, first: usize, count: usize, bytes: usize): void {
  const a = vectorOrZero(columns, first, count);
  const b = vectorOrZero(columns, first + 1, count);
  const c = vectorOrZero(columns, first + 2, count);
  const d = vectorOrZero(columns, first + 3, count);
  for (let at: usize = 0, end = rowBytes, target = transposed + (first << 2); at < end; at += 16, target += 4 * bytes) {
    const partA = v128.load(a + at);
    const partB = v128.load(b + at);
    const partC = v128.load(c + at);
    const partD = v128.load(d + at);
    const lowAB = f32x4.shuffle(partA, partB, 0, 4, 1, 5);
    const lowCD = f32x4.shuffle(partC, partD, 0, 4, 1, 5);
    const highAB = f32x4.shuffle(partA, partB, 2, 6, 3, 7);
    const highCD = f32x4.shuffle(partC, partD, 2, 6, 3, 7);
    v128.store(target, f32x4.shuffle(lowAB, lowCD, 0, 1, 4, 5));
    v128.store(target + bytes, f32x4.shuffle(lowAB, lowCD, 2, 3, 6, 7));
    v128.store(target + 2 * bytes, f32x4.shuffle(highAB, highCD, 0, 1, 4, 5));
    v128.store(target + 3 * bytes, f32x4.shuffle(highAB, highCD, 2, 3, 6, 7));
  }
}
