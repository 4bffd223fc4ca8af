// Minimises ½ xᵀA x − bᵀx over x ≥ 0 by block principal pivoting: guess which unknowns are free, solve for those with
// the others at 0, and move across every unknown that is negative, or is at 0 and would rather rise. A bias is
// always free.

import { solveCholesky } from './cholesky';
import { columnsFor } from './gram';
import { addScaled, clear } from './lanes';
import { allocateSystem, allocateVector, rank, width } from './problem';

/** Moving all offenders at once can cycle. After this many rounds without progress just one moves, which cannot. */
const PATIENCE = 3;
/** A gradient this small, relative to b, is rounding error. */
const NOISE_32: f64 = 1e-6;
const NOISE_64: f64 = 1e-12;

let isFree: usize = 0;
let freeList: usize = 0;
let reduced: usize = 0;
let reducedSolution: usize = 0;
let gradient: usize = 0;

export function reserveNonnegative(): void {
  isFree = allocateVector<u8>();
  freeList = allocateVector<u32>();
  reduced = allocateSystem<f64>();
  reducedSolution = allocateVector<f64>();
  gradient = allocateVector<f64>();
}

export function solveNonnegative<T>(system: usize, x: usize): bool {
  const size = sizeof<T>();
  const bytes = columnsFor(width) * size;
  let largest: f64 = 0;
  for (let i: usize = 0; i < width; i++) {
    const row = system + i * bytes;
    for (let j = i + 1; j < width; j++) store<T>(system + j * bytes + i * size, load<T>(row + j * size));
    const b = <f64>load<T>(row + width * size);
    store<bool>(isFree + i, b > 0 || i === rank);
    largest = max(largest, abs(b));
  }
  const noise = largest * (size === 8 ? NOISE_64 : NOISE_32);

  let fewest = width + 1;
  let patience = PATIENCE;
  for (let round: usize = 0; round < 50 + width * size * size; round++) {
    if (!solveFree<T>(system, x)) return false;
    let offenders: usize = 0;
    for (let i: usize = 0; i < rank; i++) {
      const pull = <f64>load<T>(system + i * bytes + width * size) - <f64>load<T>(gradient + i * size);
      const offends = load<bool>(isFree + i) ? load<T>(x + i * size) < 0 : pull > noise;
      store<u32>(freeList + (offenders << 2), <u32>i);
      offenders += <usize>offends;
    }
    if (offenders === 0) return true;
    patience = offenders < fewest ? PATIENCE : patience - 1;
    fewest = min(fewest, offenders);
    for (let at: usize = patience < 0 ? offenders - 1 : 0; at < offenders; at++) {
      const flag = isFree + <usize>load<u32>(freeList + (at << 2));
      store<bool>(flag, !load<bool>(flag));
    }
  }
  return false;
}

/** Solves for the free unknowns, and leaves A x in `gradient`. */
function solveFree<T>(system: usize, x: usize): bool {
  const size = sizeof<T>();
  const bytes = columnsFor(width) * size;
  let count: usize = 0;
  for (let i: usize = 0; i < width; i++) {
    store<u32>(freeList + (count << 2), <u32>i);
    count += <usize>load<bool>(isFree + i);
  }
  store<u32>(freeList + (count << 2), <u32>width);
  clear(x, bytes);
  clear(gradient, bytes);
  if (count === 0) return true;

  const reducedBytes = columnsFor(count) * size;
  clear(reduced, ((count + 3) & ~3) * reducedBytes);
  for (let i: usize = 0; i < count; i++) {
    const source = system + <usize>load<u32>(freeList + (i << 2)) * bytes;
    const target = reduced + i * reducedBytes;
    for (let j = i; j <= count; j++) {
      store<T>(target + j * size, load<T>(source + <usize>load<u32>(freeList + (j << 2)) * size));
    }
  }
  if (!solveCholesky<T>(reduced, count, reducedSolution)) return false;
  for (let at: usize = 0; at < count; at++) {
    const i = <usize>load<u32>(freeList + (at << 2));
    const value = load<T>(reducedSolution + at * size);
    store<T>(x + i * size, value);
    addScaled<T>(gradient, system + i * bytes, value, bytes);
  }
  return true;
}
