// Solves A x = b in place by A = UᵀU. Since b is one more column of A, factoring also turns it into z = U⁻ᵀb, and
// only U x = z is left. The layout is that of gram.ts.

import { columnsFor, updateFourRows } from './gram';
import { addProduct, addScaled, clear, dotEach } from './lanes';
import { allocate } from './workspace';

/** A pivot this far below its diagonal element has lost too many digits to cancellation. */
const LEAST_PIVOT_32: f32 = 2e-4;
const LEAST_PIVOT_64: f64 = 1e-13;

/** The reciprocals of U's diagonal, in float32; the diagonal of A, in float64. */
let diagonal: usize = 0;

export function reserveCholesky(size: usize): void {
  diagonal = allocate(<f64>(2 * columnsFor(size)));
}

/** Writes `columnsFor(size)` elements to `x`, padded with zeros. False if the system is singular at this precision. */
export function solveCholesky<T>(system: usize, size: usize, x: usize): bool {
  if (sizeof<T>() === 8) return solvePrecisely(system, size, x);
  for (let first: usize = 0; first < size; first += 4) if (!factorFourRows(system, size, first)) return false;
  substituteBack(system, size, x);
  return true;
}

function factorFourRows(system: usize, size: usize, first: usize): bool {
  const rowBytes = columnsFor(size) << 2;
  const row0 = system + first * rowBytes + (first << 2);
  const row1 = row0 + rowBytes;
  const row2 = row1 + rowBytes;
  const row3 = row2 + rowBytes;
  const before = f32x4(load<f32>(row0), load<f32>(row1, 4), load<f32>(row2, 8), load<f32>(row3, 12));
  // The finished rows of U are a tile like any other.
  if (first > 0) updateFourRows(system, rowBytes, first, system, first, -1);

  // Rows past the last equation get a reciprocal of 0, which clears them.
  const rows = min<usize>(size - first, 4);
  const pivot0 = load<f32>(row0);
  const scale0: f32 = 1 / sqrt(pivot0);
  const u01 = load<f32>(row0, 4) * scale0;
  const u02 = load<f32>(row0, 8) * scale0;
  const u03 = load<f32>(row0, 12) * scale0;
  const pivot1 = load<f32>(row1, 4) - u01 * u01;
  const scale1: f32 = rows > 1 ? 1 / sqrt(pivot1) : 0;
  const u12 = (load<f32>(row1, 8) - u01 * u02) * scale1;
  const u13 = (load<f32>(row1, 12) - u01 * u03) * scale1;
  const pivot2 = load<f32>(row2, 8) - u02 * u02 - u12 * u12;
  const scale2: f32 = rows > 2 ? 1 / sqrt(pivot2) : 0;
  const u23 = (load<f32>(row2, 12) - u02 * u03 - u12 * u13) * scale2;
  const pivot3 = load<f32>(row3, 12) - u03 * u03 - u13 * u13 - u23 * u23;
  const scale3: f32 = rows > 3 ? 1 / sqrt(pivot3) : 0;
  const sound = f32x4.gt(f32x4(pivot0, pivot1, pivot2, pivot3), f32x4.mul(before, f32x4.splat(LEAST_PIVOT_32)));
  if (<usize>ctz(~i32x4.bitmask(sound)) < rows) return false;
  v128.store(diagonal + (first << 2), f32x4(scale0, scale1, scale2, scale3));

  for (let at: usize = 0; at < rowBytes - (first << 2); at += 16) {
    const part0 = f32x4.mul(v128.load(row0 + at), f32x4.splat(scale0));
    let part1 = addProduct(v128.load(row1 + at), part0, f32x4.splat(-u01));
    let part2 = addProduct(v128.load(row2 + at), part0, f32x4.splat(-u02));
    let part3 = addProduct(v128.load(row3 + at), part0, f32x4.splat(-u03));
    part1 = f32x4.mul(part1, f32x4.splat(scale1));
    part2 = f32x4.mul(addProduct(part2, part1, f32x4.splat(-u12)), f32x4.splat(scale2));
    part3 = addProduct(addProduct(part3, part1, f32x4.splat(-u13)), part2, f32x4.splat(-u23));
    v128.store(row0 + at, part0);
    v128.store(row1 + at, part1);
    v128.store(row2 + at, part2);
    v128.store(row3 + at, f32x4.mul(part3, f32x4.splat(scale3)));
  }
  return true;
}

/** With -1 in x's column m, a row of U times x is that equation's residual. */
function substituteBack(system: usize, size: usize, x: usize): void {
  const rowBytes = columnsFor(size) << 2;
  clear(x, rowBytes);
  store<f32>(x + (size << 2), -1);
  for (let first = <isize>(size - 1) & ~3; first >= 0; first -= 4) {
    const at = (<usize>first) << 2;
    const row0 = system + <usize>first * rowBytes + at;
    const row1 = row0 + rowBytes;
    const row2 = row1 + rowBytes;
    const rest = f32x4.neg(dotEach(row0, row1, row2, row2 + rowBytes, x + at, rowBytes - at));
    const x3 = f32x4.extract_lane(rest, 3) * load<f32>(diagonal + at, 12);
    const x2 = (f32x4.extract_lane(rest, 2) - load<f32>(row2, 12) * x3) * load<f32>(diagonal + at, 8);
    const rest1 = f32x4.extract_lane(rest, 1) - load<f32>(row1, 12) * x3 - load<f32>(row1, 8) * x2;
    const x1 = rest1 * load<f32>(diagonal + at, 4);
    const rest0 = f32x4.extract_lane(rest, 0) - load<f32>(row0, 12) * x3 - load<f32>(row0, 8) * x2;
    const x0 = (rest0 - load<f32>(row0, 4) * x1) * load<f32>(diagonal + at);
    v128.store(x + at, f32x4.add(v128.load(x + at), f32x4(x0, x1, x2, x3)));
  }
  store<f32>(x + (size << 2), 0);
}

/** The rare path: plain elimination of the upper triangle in float64. */
function solvePrecisely(system: usize, size: usize, x: usize): bool {
  const rowBytes = columnsFor(size) << 3;
  for (let i: usize = 0; i < size; i++) store<f64>(diagonal + (i << 3), load<f64>(system + i * (rowBytes + 8)));
  for (let i: usize = 0; i < size; i++) {
    const row = system + i * rowBytes;
    const pivot = load<f64>(row + (i << 3));
    if (!(pivot > LEAST_PIVOT_64 * load<f64>(diagonal + (i << 3)))) return false;
    for (let j = i + 1; j < size; j++) {
      const at = (j & ~1) << 3;
      addScaled<f64>(system + j * rowBytes + at, row + at, -load<f64>(row + (j << 3)) / pivot, rowBytes - at);
    }
  }
  clear(x, rowBytes);
  for (let i = size; i-- > 0; ) {
    const row = system + i * rowBytes;
    let rest = load<f64>(row + (size << 3));
    for (let j = i + 1; j < size; j++) rest -= load<f64>(row + (j << 3)) * load<f64>(x + (j << 3));
    store<f64>(x + (i << 3), rest / load<f64>(row + (i << 3)));
  }
  return true;
}
