// What makes vectors of the cells that were read.
import { setWord, wordAt } from '../words';

/** The bits after `count` are ones, up to the next multiple of 64. */
export function countZeroBits(bits: usize, count: usize): i32 {
  let zeros: u64 = 0;
  for (let at: usize = 0; at < count; at += 64) zeros += popcnt(~load<u64>(bits + (at >> 3)));
  return <i32>zeros;
}

/** Text r is `spans[2r] … spans[2r + 1]`. Gives the size of all. */
export function sumSpans(spans: usize, count: i32, offsets: usize): i32 {
  let total = 0;
  setWord(offsets, 0, 0);
  for (let row = 0; row < count; row++) {
    total += wordAt(spans, 2 * row + 1) - wordAt(spans, 2 * row);
    setWord(offsets, row + 1, total);
  }
  return total;
}

/** Text is copied 16 bytes at a time, whatever its length: the next row overwrites the excess. */
export function copySpans(text: usize, spans: usize, count: usize, target: usize): void {
  for (const end = spans + (count << 3); spans < end; spans += 8) {
    const from = text + load<usize>(spans);
    const length = load<usize>(spans, 4) - load<usize>(spans);
    v128.store(target, v128.load(from));
    for (let done: usize = 16; done < length; done += 16) v128.store(target + done, v128.load(from + done));
    target += length;
  }
}
