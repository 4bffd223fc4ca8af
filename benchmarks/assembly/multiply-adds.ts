// Twelve chains that wait for neither memory nor each other keep every arithmetic unit of a core busy.

/** Twelve vectors of four lanes, each multiplied and added. */
export const OPERATIONS_PER_ROUND: i32 = 12 * 4 * 2;

export function multiplyAdd(rounds: i32, factor: f32): f32 {
  const by = f32x4.splat(factor);
  let a = f32x4.splat(2);
  let b = f32x4.splat(3);
  let c = f32x4.splat(4);
  let d = f32x4.splat(5);
  let e = f32x4.splat(6);
  let f = f32x4.splat(7);
  let g = f32x4.splat(8);
  let h = f32x4.splat(9);
  let i = f32x4.splat(10);
  let j = f32x4.splat(11);
  let k = f32x4.splat(12);
  let l = f32x4.splat(13);
  for (let round = 0; round < rounds; round++) {
    a = f32x4.add(f32x4.mul(a, by), by);
    b = f32x4.add(f32x4.mul(b, by), by);
    c = f32x4.add(f32x4.mul(c, by), by);
    d = f32x4.add(f32x4.mul(d, by), by);
    e = f32x4.add(f32x4.mul(e, by), by);
    f = f32x4.add(f32x4.mul(f, by), by);
    g = f32x4.add(f32x4.mul(g, by), by);
    h = f32x4.add(f32x4.mul(h, by), by);
    i = f32x4.add(f32x4.mul(i, by), by);
    j = f32x4.add(f32x4.mul(j, by), by);
    k = f32x4.add(f32x4.mul(k, by), by);
    l = f32x4.add(f32x4.mul(l, by), by);
  }
  // Every chain counts toward the result, so the compiler can drop none.
  return sum(a, b, c, d) + sum(e, f, g, h) + sum(i, j, k, l);
}

function sum(a: v128, b: v128, c: v128, d: v128): f32 {
  return f32x4.extract_lane(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)), 0);
}
