import { setWord, wordAt } from './words';

const MOST_FOR_INSERTION = 24;
/** 2^11 counters, and as many places being written, stay in the first-level cache. */
const MOST_DIGIT_BITS = 11;

/**
 * Sorts (word, row) pairs by word, stably: least significant digit first, over only as many bits as the words' range
 * needs. `spare` has room for 2^11 words, and four more for each pair.
 */
export function sortPairs(words: usize, rows: usize, count: i32, spare: usize): void {
  if (count <= MOST_FOR_INSERTION) {
    insertionSort(words, rows, count);
    return;
  }
  let leasts = v128.load(words);
  let mosts = leasts;
  let descents = i32x4.splat(0);
  for (let next = 1; next < count; next += 4) {
    // The last four may overlap those before them.
    const at = words + ((<usize>min(next, count - 4)) << 2);
    const four = v128.load(at);
    leasts = i32x4.min_s(leasts, four);
    mosts = i32x4.max_s(mosts, four);
    descents = v128.or(descents, i32x4.lt_s(four, v128.load(at - 4)));
  }
  if (!v128.any_true(descents)) return;
  const least = leastLane(leasts);
  const bits = 32 - clz(~leastLane(v128.not(mosts)) - least);
  const mostBits = min(MOST_DIGIT_BITS, 32 - clz(count));
  const passes = (bits + mostBits - 1) / mostBits;
  const digitBits = (bits + passes - 1) / passes;
  radixSort(words, rows, count, spare, least, passes, digitBits);
}

function leastLane(four: v128): i32 {
  return min(
    min(i32x4.extract_lane(four, 0), i32x4.extract_lane(four, 1)),
    min(i32x4.extract_lane(four, 2), i32x4.extract_lane(four, 3)),
  );
}

/** Between passes, a pair is one 64-bit value: its row, then its word's distance from `least`. */
function radixSort(words: usize, rows: usize, count: i32, spare: usize, least: i32, passes: i32, digitBits: i32): void {
  const size = (<usize>count) << 3;
  const mask = (1 << digitBits) - 1;
  const places = spare;
  let from = spare + (4 << MOST_DIGIT_BITS);
  let to = from + size;
  for (let at: usize = 0; at < size >> 1; at += 4) {
    store<i32>(from + 2 * at, load<i32>(words + at) - least);
    store<i32>(from + 2 * at, load<i32>(rows + at), 4);
  }
  for (let shift = 0; shift < passes * digitBits; shift += digitBits) {
    for (let digit = 0; digit <= mask; digit++) setWord(places, digit, 0);
    for (let at = from; at < from + size; at += 8) {
      const place = places + (((load<i32>(at) >>> shift) & mask) << 2);
      store<i32>(place, load<i32>(place) + 8);
    }
    toStarts(places, mask + 1, to);
    for (let at = from; at < from + size; at += 8) {
      const pair = load<i64>(at);
      const place = places + (((<i32>pair >>> shift) & mask) << 2);
      const address = load<usize>(place);
      store<usize>(place, address + 8);
      store<i64>(address, pair);
    }
    const filled = to;
    to = from;
    from = filled;
  }
  for (let at: usize = 0; at < size >> 1; at += 4) {
    store<i32>(words + at, load<i32>(from + 2 * at) + least);
    store<i32>(rows + at, load<i32>(from + 2 * at, 4));
  }
}

/** Turns the sizes of neighbouring runs into where each starts. */
function toStarts(sizes: usize, count: i32, first: i32): void {
  for (let at = 0; at < count; at++) {
    const size = wordAt(sizes, at);
    setWord(sizes, at, first);
    first += size;
  }
}

function insertionSort(words: usize, rows: usize, count: i32): void {
  for (let next = 1; next < count; next++) {
    const word = wordAt(words, next);
    const row = wordAt(rows, next);
    let at = next;
    for (; at > 0 && wordAt(words, at - 1) > word; at--) {
      setWord(words, at, wordAt(words, at - 1));
      setWord(rows, at, wordAt(rows, at - 1));
    }
    setWord(words, at, word);
    setWord(rows, at, row);
  }
}

/** A counting sort of the rows by their numbers, each below `limit`. `ends` starts as zeros. */
export function orderByNumber(numbers: usize, count: i32, ends: usize, limit: i32, rows: usize): void {
  for (let row = 0; row < count; row++) {
    const number = wordAt(numbers, row);
    setWord(ends, number, wordAt(ends, number) + 1);
  }
  toStarts(ends, limit, 0);
  for (let row = 0; row < count; row++) {
    const number = wordAt(numbers, row);
    const place = wordAt(ends, number);
    setWord(ends, number, place + 1);
    setWord(rows, place, row);
  }
}
