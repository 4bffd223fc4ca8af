// The entry of solver.wasm, which solves the rows of one ALS half-iteration. src/als/row-solver.ts drives it.

import { reserveCholesky, solveCholesky } from './cholesky';
import { improve, reserveConjugateGradient } from './conjugate-gradient';
import { clear, copy } from './lanes';
import { errorOfRow, penaltyOfRow } from './loss';
import { reserveNonnegative, solveNonnegative } from './nonnegative';
import { buildSystem32, buildSystem64, reserveEquations, system32, system64 } from './normal-equations';
import { prefetchUpTo } from './prefetch';
import { allocateVector, countedRatings, rank, rowBytes, targetOf, vectorOf, width } from './problem';
import { hasSmallForm, reserveSmallForm, solveSmallForm } from './small-form';

export { sumGramian } from './normal-equations';
export { closeInbox } from './prefetch';
export { openInbox, receive, setGramian, setProblem } from './problem';
export { tabulateProducts } from './small-form';
export { allocate, freeFrom } from './workspace';

let isNonnegative = false;
/** 0 for the exact solvers. */
let gradientSteps = 0;
let x32: usize = 0;
let x64: usize = 0;

/** Call it after `setProblem`. */
export function setMethod(nonnegative: bool, steps: i32, longestRow: usize): void {
  isNonnegative = nonnegative;
  gradientSteps = steps;
  x32 = allocateVector<f32>();
  x64 = allocateVector<f64>();
  reserveEquations();
  reserveCholesky(width);
  reserveSmallForm();
  if (nonnegative) reserveNonnegative();
  if (steps > 0) reserveConjugateGradient(longestRow);
}

/**
 * Solves compressed rows, whose first rating is at the start of `columns` and `ratings`. `vectors` holds `width`
 * floats a row: the previous ones going in, if the method needs them. `losses` may be 0; it gets each row's penalty,
 * and with `countsErrors` its errors too. Returns how many rows were solved before the first that has no solution.
 */
export function solveRows(
  rows: usize,
  offsets: usize,
  columns: usize,
  ratings: usize,
  vectors: usize,
  losses: usize,
  countsErrors: bool,
): usize {
  prefetchUpTo(columns + ((load<u32>(offsets + (rows << 2)) - load<u32>(offsets)) << 2));
  for (let row: usize = 0; row < rows; row++) {
    const count = <usize>(load<u32>(offsets + (row << 2), 4) - load<u32>(offsets + (row << 2)));
    const counted = countedRatings(ratings, count);
    const vector = vectors + row * (width << 2);
    if (gradientSteps > 0) loadPadded(vector);
    // Without a counted rating b is 0, and so is x.
    if (counted === 0) clear(x32, rowBytes);
    else if (!solve32(columns, ratings, count, counted) && !solve64(columns, ratings, count, counted)) return row;
    for (let at: usize = 0; at < width << 2; at += 4) store<f32>(vector + at, load<f32>(x32 + at));
    if (losses !== 0) {
      const error = countsErrors ? errorOfRow(columns, ratings, count, x32) : 0;
      store<f64>(losses + (row << 3), error + penaltyOfRow(counted, x32));
    }
    columns += count << 2;
    ratings += count << 2;
  }
  return rows;
}

function loadPadded(vector: usize): void {
  copy(x32, vector, rowBytes);
  for (let at = width << 2; at < rowBytes; at += 4) store<f32>(x32 + at, 0);
}

function solve32(columns: usize, ratings: usize, count: usize, counted: usize): bool {
  if (gradientSteps > 0) return improve(columns, ratings, count, counted, gradientSteps, x32) && isUsable();
  if (!isNonnegative && hasSmallForm(count)) return solveSmallForm(columns, ratings, count, x32) && isUsable();
  buildSystem32(columns, ratings, count, counted);
  return (
    (isNonnegative ? solveNonnegative<f32>(system32, x32) : solveCholesky<f32>(system32, width, x32)) && isUsable()
  );
}

function solve64(columns: usize, ratings: usize, count: usize, counted: usize): bool {
  buildSystem64(columns, ratings, count, counted);
  if (!(isNonnegative ? solveNonnegative<f64>(system64, x64) : solveCholesky<f64>(system64, width, x64))) return false;
  for (let at: usize = 0; at < rowBytes; at += 4) store<f32>(x32 + at, <f32>load<f64>(x64 + 2 * at));
  return isUsable();
}

/** While every vector's squared norm is finite, so is every dot product of two. */
function isUsable(): bool {
  let squares = f32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    squares = f32x4.add(squares, f32x4.mul(v128.load(x32 + at), v128.load(x32 + at)));
  }
  return i32x4.all_true(f32x4.lt(squares, f32x4.splat(f32.MAX_VALUE / 8)));
}

/**
 * A row's score for a vector q is qᵀA⁻¹b = Σ target · (A⁻¹q)ᵀy: one term for each rating, written to `terms` as
 * float64. `x` is the row's own vector; a nonnegative factor that rests at 0 takes no part.
 */
export function explainRow(columns: usize, ratings: usize, count: usize, x: usize, q: usize, terms: usize): bool {
  const bytes = 2 * rowBytes;
  buildSystem64(columns, ratings, count, countedRatings(ratings, count));
  for (let i: usize = 0; i < width; i++) store<f64>(system64 + i * bytes + (width << 3), load<f32>(q + (i << 2)));
  for (let i: usize = 0; isNonnegative && i < rank; i++) {
    if (load<f32>(x + (i << 2)) !== 0) continue;
    clear(system64 + i * bytes, bytes);
    for (let j: usize = 0; j <= i; j++) store<f64>(system64 + j * bytes + (i << 3), <f64>(j === i));
  }
  if (!solveCholesky<f64>(system64, width, x64)) return false;
  for (let at: usize = 0; at < count; at++) {
    const vector = vectorOf(columns, at);
    let sum: f64 = 0;
    for (let i: usize = 0; i < width; i++) sum += load<f64>(x64 + (i << 3)) * load<f32>(vector + (i << 2));
    store<f64>(terms + (at << 3), sum * targetOf(load<f32>(ratings + (at << 2)), vector));
  }
  return true;
}
