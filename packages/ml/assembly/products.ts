// The entry of products.wasm: the products of a tall, dense matrix that a randomized SVD is made of. The matrix has
// rows of `width` floats without padding. Vector loads and stores may overrun a row: the lanes past its end are never
// read back, and rows are written in order. src/svd/ drives it.

import { addEach, addScaled, clear } from './lanes';

export { allocate, freeFrom } from './workspace';

/** target = S · dense, for the compressed rows S. `offsets` count from `offsets[0]`. */
export function multiplySparse(
  offsets: usize,
  columns: usize,
  values: usize,
  rows: usize,
  dense: usize,
  width: usize,
  target: usize,
): void {
  const bytes = width << 2;
  const base = load<u32>(offsets);
  for (let row: usize = 0, at: usize = 0; row < rows; row++, target += bytes) {
    const end = (<usize>(load<u32>(offsets + (row << 2), 4) - base)) << 2;
    clear(target, bytes);
    for (; at + 16 <= end; at += 16) {
      const a = dense + load<u32>(columns + at) * bytes;
      const b = dense + load<u32>(columns + at, 4) * bytes;
      const c = dense + load<u32>(columns + at, 8) * bytes;
      const d = dense + load<u32>(columns + at, 12) * bytes;
      addEach(a, b, c, d, v128.load(values + at), target, bytes);
    }
    for (; at < end; at += 4)
      addScaled<f32>(target, dense + load<u32>(columns + at) * bytes, load<f32>(values + at), bytes);
  }
}

/** The lower triangle of denseᵀ · dense, in float64, whose rows have `width` + 1 elements. So has `scratch`. */
export function sumGram(dense: usize, rows: usize, width: usize, scratch: usize, gram: usize): void {
  const stride = (width + 1) << 3;
  clear(gram, width * stride);
  for (let row: usize = 0; row < rows; row++, dense += width << 2) {
    for (let at: usize = 0; at < width; at++) store<f64>(scratch + (at << 3), load<f32>(dense + (at << 2)));
    for (let at: usize = 0; at < width; at++) {
      addScaled<f64>(gram + at * stride, scratch, load<f64>(scratch + (at << 3)), (at + 1) << 3);
    }
  }
}

/** dense = dense · small, in place, where `small` is square and float64. `scratch` has `width` + 1 such elements. */
export function multiplySmall(dense: usize, rows: usize, width: usize, small: usize, scratch: usize): void {
  const bytes = width << 3;
  for (let row: usize = 0; row < rows; row++, dense += width << 2) {
    clear(scratch, bytes);
    for (let at: usize = 0; at < width; at++)
      addScaled<f64>(scratch, small + at * bytes, load<f32>(dense + (at << 2)), bytes);
    for (let at: usize = 0; at < width; at++) store<f32>(dense + (at << 2), <f32>load<f64>(scratch + (at << 3)));
  }
}
