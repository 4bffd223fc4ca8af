// Parquet's definition levels.
import { setWord, wordAt } from './words';

/** How many of the levels are at least `defined`. */
export function countDefined(levels: usize, count: i32, defined: i32): i32 {
  let total = 0;
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    total += popcnt(i32x4.bitmask(i32x4.ge_s(v128.load(levels + (at << 2)), i32x4.splat(defined))));
  }
  for (; at < count; at++) total += i32(wordAt(levels, at) >= defined);
  return total;
}

/**
 * Sets a bit of `validity` for each level that is at least `defined`. Each level, and the word after the last, is
 * replaced by the number of such levels before it.
 */
export function markDefined(levels: usize, count: i32, defined: i32, validity: usize): void {
  for (let at = count; at < count + 8; at++) setWord(levels, at, -1);
  const zeros = i32x4.splat(0);
  let total = zeros;
  for (let at = 0, bits = 0; at < count + 8; at += 4) {
    const isDefined = i32x4.ge_s(v128.load(levels + (at << 2)), i32x4.splat(defined));
    bits = (bits >> 4) | (i32x4.bitmask(isDefined) << 4);
    store<u8>(validity + (at >> 3), bits);
    // A true lane is -1, so these are the running counts, negated.
    let counts = i32x4.add(isDefined, i32x4.shuffle(zeros, isDefined, 3, 4, 5, 6));
    counts = i32x4.add(counts, i32x4.shuffle(zeros, counts, 2, 3, 4, 5));
    const through = i32x4.sub(total, counts);
    v128.store(levels + (at << 2), i32x4.add(through, isDefined));
    total = i32x4.shuffle(through, through, 3, 3, 3, 3);
  }
}
