import { setWord, wordAt } from './words';

/**
 * Each row of `open` has tied so far with the bounds from `from[row]` up to `to[row]`, and its next word narrows that.
 * The rows that still tie, and their words, move to the front. Gives their count.
 */
export function narrowRanks(open: usize, words: usize, count: i32, from: usize, to: usize, boundWords: usize): i32 {
  let tied = 0;
  for (let at = 0; at < count; at++) {
    const row = wordAt(open, at);
    const word = wordAt(words, at);
    const start = wordAt(from, row);
    const end = wordAt(to, row);
    if (wordAt(boundWords, start) !== word || wordAt(boundWords, end - 1) !== word) {
      const after = placeAfter(boundWords, start, end, word);
      setWord(to, row, after);
      if (wordAt(boundWords, max(start, after - 1)) !== word) continue;
      if (wordAt(boundWords, start) !== word) setWord(from, row, placeAfter(boundWords, start, after, word - 1));
    }
    setWord(open, tied, row);
    setWord(words, tied++, word);
  }
  return tied;
}

/** The place after the last word that is not above `word`. It takes no branch on the data. */
function placeAfter(sorted: usize, start: i32, end: i32, word: i32): i32 {
  let base = start;
  for (let size = end - start; size > 1; ) {
    const half = size >> 1;
    base += half & -i32(wordAt(sorted, base + half - 1) <= word);
    size -= half;
  }
  return base + i32(wordAt(sorted, base) <= word);
}
