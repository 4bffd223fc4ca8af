// Many small heaps of the least words seen, side by side in one array. Each starts full of the greatest word.
import { setWord, wordAt } from './words';

const FEW_PLACES = 4;

/** Lists, over `words`, the rows whose word is among the `size` least of their group or ties with those. Gives their count. */
export function listLeaders(groups: usize, words: usize, count: i32, heaps: usize, size: i32): i32 {
  for (let row = 0; row < count; row++) {
    const heap = heaps + ((wordAt(groups, row) * size) << 2);
    const word = wordAt(words, row);
    if (size <= FEW_PLACES) offerToFew(heap, size, word);
    else if (word < load<i32>(heap)) replaceTop(heap, size, word);
  }
  let listed = 0;
  for (let row = 0; row < count; row++) {
    const isWithin = wordAt(words, row) <= wordAt(heaps, wordAt(groups, row) * size);
    setWord(words, listed, row);
    listed += i32(isWithin);
  }
  return listed;
}

/**
 * One word of a contest (src/execution/window/contest.ts). Each group's heap finds the word at which its places run
 * out. Rows before it take a place; those that tie with it, and their words, move to the front. Gives their count.
 */
export function judgeWords(
  open: usize,
  words: usize,
  count: i32,
  groups: usize,
  places: usize,
  heapStarts: usize,
  heaps: usize,
  isKept: usize,
): i32 {
  for (let at = 0; at < count; at++) {
    const group = wordAt(groups, wordAt(open, at));
    const heap = heaps + (wordAt(heapStarts, group) << 2);
    if (wordAt(words, at) < load<i32>(heap)) replaceTop(heap, wordAt(places, group), wordAt(words, at));
  }
  let tied = 0;
  for (let at = 0; at < count; at++) {
    const row = wordAt(open, at);
    const word = wordAt(words, at);
    const group = wordAt(groups, row);
    const limit = wordAt(heaps, wordAt(heapStarts, group));
    store<u8>(isKept + row, i32(word < limit));
    setWord(places, group, wordAt(places, group) - i32(word < limit));
    setWord(open, tied, row);
    setWord(words, tied, word);
    tied += i32(word === limit);
  }
  return tied;
}

/** Puts `word` in place of the heap's greatest. */
function replaceTop(heap: usize, size: i32, word: i32): void {
  let at = 0;
  for (let child = 1; child < size; child = 2 * at + 1) {
    child += i32(child + 1 < size) & i32(wordAt(heap, child + 1) > wordAt(heap, child));
    if (wordAt(heap, child) <= word) break;
    setWord(heap, at, wordAt(heap, child));
    at = child;
  }
  setWord(heap, at, word);
}

/**
 * Offers `word` to a few that are in descending order, which is a heap too. It takes no branch on the data, so that
 * the misses of the cache for several rows overlap.
 */
function offerToFew(heap: usize, size: i32, word: i32): void {
  for (let at = size - 1; at >= 0; at--) {
    const held = wordAt(heap, at);
    const swap = (held ^ word) & -i32(word < held);
    setWord(heap, at, held ^ swap);
    word ^= swap;
  }
}
