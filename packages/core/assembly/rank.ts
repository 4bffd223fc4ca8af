import { setWord, wordAt } from './words';

/** Up to 256 bounds are searched in two steps of 16: among the last words of the blocks, then within a block. */
const BLOCK_WORDS = 16;

/**
 * Each row of `open` has tied so far with the bounds from `from[row]` up to `to[row]`, and its next word narrows that.
 * The rows that still tie, and their words, move to the front. Gives their count. `boundWords` has room for
 * 256 words, and `lasts` for 16.
 */
export function narrowRanks(
  open: usize,
  words: usize,
  count: i32,
  from: usize,
  to: usize,
  boundWords: usize,
  lasts: usize,
): i32 {
  for (let block = 0; block < BLOCK_WORDS; block++)
    setWord(lasts, block, wordAt(boundWords, (block + 1) * BLOCK_WORDS - 1));
  let tied = 0;
  for (let at = 0; at < count; at++) {
    const row = wordAt(open, at);
    const word = wordAt(words, at);
    const start = wordAt(from, row);
    const end = wordAt(to, row);
    if (wordAt(boundWords, start) !== word || wordAt(boundWords, end - 1) !== word) {
      const after = inline.always(placeAfter(boundWords, lasts, start, end, word));
      setWord(to, row, after);
      if (wordAt(boundWords, max(start, after - 1)) !== word) continue;
      if (wordAt(boundWords, start) !== word) setWord(from, row, placeAfter(boundWords, lasts, start, after, word - 1));
    }
    setWord(open, tied, row);
    setWord(words, tied++, word);
  }
  return tied;
}

/** The place after the last word that is not above `word`. Only those from `start` up to `end` need be in order. */
function placeAfter(words: usize, lasts: usize, start: i32, end: i32, word: i32): i32 {
  const four = i32x4.splat(word);
  const first = BLOCK_WORDS * min(inline.always(firstAbove(lasts, four, start >> 4)), (end - 1) >> 4);
  return min(end, first + inline.always(firstAbove(words + (first << 2), four, max(0, start - first))));
}

/** Among 16 words, from place `start` on; or 16. */
function firstAbove(words: usize, four: v128, start: i32): i32 {
  const low = i16x8.narrow_i32x4_s(i32x4.gt_s(v128.load(words), four), i32x4.gt_s(v128.load(words, 16), four));
  const high = i16x8.narrow_i32x4_s(i32x4.gt_s(v128.load(words, 32), four), i32x4.gt_s(v128.load(words, 48), four));
  return ctz((i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) | 0x10000) & (-1 << start));
}
