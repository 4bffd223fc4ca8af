// 64-bit values as two columns of signed words that compare as the values do. `flip` is all ones to reverse the order.

export function splitLongs(values: usize, count: usize, flip: i32, highs: usize, lows: usize): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    inline.always(storeHalves(v128.load(values + 2 * at), v128.load(values + 2 * at, 16), flip, highs + at, lows + at));
  }
}

export function splitDoubles(values: usize, count: usize, flip: i32, highs: usize, lows: usize): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    const first = inline.always(asLongs(v128.load(values + 2 * at)));
    const second = inline.always(asLongs(v128.load(values + 2 * at, 16)));
    inline.always(storeHalves(first, second, flip, highs + at, lows + at));
  }
}

/** The bits of a negative number grow as it falls, so they are inverted. -0 is 0, and any NaN is the greatest. */
function asLongs(doubles: v128): v128 {
  const bits = v128.and(doubles, f64x2.ne(doubles, f64x2.splat(0)));
  const ordered = v128.xor(bits, i64x2.shr_u(i64x2.shr_s(bits, 63), 1));
  return v128.bitselect(ordered, i64x2.splat(i64.MAX_VALUE), f64x2.eq(doubles, doubles));
}

function storeHalves(first: v128, second: v128, flip: i32, highs: usize, lows: usize): void {
  v128.store(highs, v128.xor(i32x4.shuffle(first, second, 1, 3, 5, 7), i32x4.splat(flip)));
  v128.store(lows, v128.xor(i32x4.shuffle(first, second, 0, 2, 4, 6), i32x4.splat(flip ^ i32.MIN_VALUE)));
}

export function invertWords(words: usize, count: usize): void {
  for (const end = words + (count << 2); words < end; words += 16) v128.store(words, v128.not(v128.load(words)));
}
