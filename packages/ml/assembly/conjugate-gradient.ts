// A few steps of the conjugate-gradient method from the row's previous vector. A is never formed: a step costs
// 2 · n · rank products where forming it costs n · rank² / 2.

import { addEach, addProduct, addScaled, clear, copy, dot, dotEach } from './lanes';
import { LEAD, prefetch } from './prefetch';
import {
  allocateVector,
  gramian32,
  isImplicit,
  penaltyOf,
  rowBytes,
  targetOf,
  vectorOf,
  weightOf,
  width,
} from './problem';
import { allocate } from './workspace';

/** Once the squared residual has shrunk by this factor, float32 has nothing more to give. */
const CONVERGED: f32 = 1e-12;

let residual: usize = 0;
let direction: usize = 0;
let product: usize = 0;
let penalties: usize = 0;
/** For each rating of the row, padded to a multiple of four. Every step reads the vectors, so they are copied together. */
let vectors: usize = 0;
let weights: usize = 0;
let targets: usize = 0;

export function reserveConjugateGradient(longestRow: usize): void {
  residual = allocateVector<f32>();
  direction = allocateVector<f32>();
  product = allocateVector<f32>();
  penalties = allocateVector<f32>();
  vectors = allocate(<f64>(longestRow + 3) * <f64>(rowBytes >> 2));
  weights = allocate(<f64>longestRow);
  targets = allocate(<f64>longestRow);
}

/** Improves `x` in place. False if a step found no curvature. */
export function improve(columns: usize, ratings: usize, count: usize, counted: usize, steps: i32, x: usize): bool {
  const bytes = rowBytes;
  describeRow(columns, ratings, count, counted);
  multiply(x, count, -1, product);
  clear(residual, bytes);
  addScaled<f32>(residual, product, -1, bytes);
  copy(direction, residual, bytes);
  let squares = dot(residual, residual, bytes);
  const enough = squares * CONVERGED;
  for (let step = 0; step < steps && squares > enough; step++) {
    multiply(direction, count, 0, product);
    const curvature = dot(direction, product, bytes);
    if (!(curvature > 0)) return false;
    addScaled<f32>(x, direction, squares / curvature, bytes);
    addScaled<f32>(residual, product, -squares / curvature, bytes);
    const next = dot(residual, residual, bytes);
    const kept = f32x4.splat(next / squares);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(direction + at, addProduct(v128.load(residual + at), v128.load(direction + at), kept));
    }
    squares = next;
  }
  return squares < Infinity;
}

function describeRow(columns: usize, ratings: usize, count: usize, counted: usize): void {
  for (let at: usize = 0; at < count; at++) {
    if (at % LEAD === 0) prefetch(columns + (at << 2), min(count - at, LEAD));
    const vector = vectorOf(columns, at);
    const rating = load<f32>(ratings + (at << 2));
    copy(vectors + at * rowBytes, vector, rowBytes);
    store<f32>(weights + (at << 2), weightOf(rating));
    store<f32>(targets + (at << 2), targetOf(rating, vector));
  }
  clear(vectors + count * rowBytes, (-count & 3) * rowBytes);
  clear(weights + (count << 2), 16);
  clear(targets + (count << 2), 16);
  clear(penalties, rowBytes);
  for (let i: usize = 0; i < width; i++) store<f32>(penalties + (i << 2), <f32>penaltyOf(i, counted));
}

/** `result = A p + share · b` */
function multiply(p: usize, count: usize, share: f32, result: usize): void {
  const bytes = rowBytes;
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(result + at, f32x4.mul(v128.load(penalties + at), v128.load(p + at)));
  }
  for (let i: usize = 0; isImplicit && i < width; i += 4) {
    const row = gramian32 + i * bytes;
    addEach(row, row + bytes, row + 2 * bytes, row + 3 * bytes, v128.load(p + (i << 2)), result, bytes);
  }
  for (let at: usize = 0, a = vectors; at < count << 2; at += 16, a += 4 * bytes) {
    const b = a + bytes;
    const c = b + bytes;
    const d = c + bytes;
    const scaled = f32x4.mul(dotEach(a, b, c, d, p, bytes), v128.load(weights + at));
    addEach(a, b, c, d, addProduct(scaled, v128.load(targets + at), f32x4.splat(share)), result, bytes);
  }
  store<f32>(result + (width << 2), 0);
}
