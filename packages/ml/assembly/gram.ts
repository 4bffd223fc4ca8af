// A system of m equations is stored by rows, with its right-hand side as column m and zeros up to a multiple of four
// columns. Only the 4 x 4 blocks on and above the diagonal count.

import { addProduct } from './lanes';

/** The elements in one row of a system of `size` equations. */
export function columnsFor(size: usize): usize {
  return (size + 4) & ~3;
}

/** `system += tileᵀ · tile`, for a tile of `count` rows that are as wide as the system. */
export function addGram(system: usize, size: usize, tile: usize, count: usize): void {
  for (let first: usize = 0; first < size; first += 4)
    updateFourRows(system, columnsFor(size) << 2, first, tile, count, 1);
}

/** Adds `sign` times rows `first … first + 4` of `tileᵀ · tile` to the system, from the diagonal on. */
export function updateFourRows(
  system: usize,
  rowBytes: usize,
  first: usize,
  tile: usize,
  count: usize,
  sign: f32,
): void {
  const rows = system + first * rowBytes;
  let at = first << 2;
  const start = tile + at;
  const end = start + count * rowBytes;
  for (; at + 32 <= rowBytes; at += 32) update4x8(rows + at, rowBytes, start, end, tile + at, sign);
  if (at < rowBytes) update4x4(rows + at, rowBytes, start, end, tile + at, sign);
}

function accumulate(target: usize, sum: v128, signs: v128): void {
  v128.store(target, addProduct(v128.load(target), sum, signs));
}

/** Eight sums and their operands just fill the sixteen vector registers of x86. */
function update4x8(target: usize, rowBytes: usize, left: usize, end: usize, right: usize, sign: f32): void {
  let low0 = f32x4.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    const left0 = v128.load32_splat(left);
    low0 = addProduct(low0, left0, low);
    high0 = addProduct(high0, left0, high);
    const left1 = v128.load32_splat(left, 4);
    low1 = addProduct(low1, left1, low);
    high1 = addProduct(high1, left1, high);
    const left2 = v128.load32_splat(left, 8);
    low2 = addProduct(low2, left2, low);
    high2 = addProduct(high2, left2, high);
    const left3 = v128.load32_splat(left, 12);
    low3 = addProduct(low3, left3, low);
    high3 = addProduct(high3, left3, high);
    left += rowBytes;
    right += rowBytes;
  } while (left < end);
  const signs = f32x4.splat(sign);
  accumulate(target, low0, signs);
  accumulate(target + 16, high0, signs);
  accumulate(target + rowBytes, low1, signs);
  accumulate(target + rowBytes + 16, high1, signs);
  accumulate(target + 2 * rowBytes, low2, signs);
  accumulate(target + 2 * rowBytes + 16, high2, signs);
  accumulate(target + 3 * rowBytes, low3, signs);
  accumulate(target + 3 * rowBytes + 16, high3, signs);
}

function update4x4(target: usize, rowBytes: usize, left: usize, end: usize, right: usize, sign: f32): void {
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  do {
    const part = v128.load(right);
    sum0 = addProduct(sum0, v128.load32_splat(left), part);
    sum1 = addProduct(sum1, v128.load32_splat(left, 4), part);
    sum2 = addProduct(sum2, v128.load32_splat(left, 8), part);
    sum3 = addProduct(sum3, v128.load32_splat(left, 12), part);
    left += rowBytes;
    right += rowBytes;
  } while (left < end);
  const signs = f32x4.splat(sign);
  accumulate(target, sum0, signs);
  accumulate(target + rowBytes, sum1, signs);
  accumulate(target + 2 * rowBytes, sum2, signs);
  accumulate(target + 3 * rowBytes, sum3, signs);
}
