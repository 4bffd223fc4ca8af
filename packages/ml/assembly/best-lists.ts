// The k best candidates so far of each query.

import { indexOf, keyOf, push, replaceRoot, scoreOf } from './heap';
import { allocate } from './workspace';

let k: usize = 0;
let heaps: usize = 0;
let sizes: usize = 0;
let thresholds: usize = 0;
let allowed: usize = 0;
let excludedOffsets: usize = 0;
let excluded: usize = 0;

/**
 * `mask` has a byte for each candidate, or is 0 to allow all. `offsets` and `indices` give each query's excluded
 * candidates, ascending.
 */
export function openLists(queries: usize, length: usize, mask: usize, offsets: usize, indices: usize): void {
  k = length;
  allowed = mask;
  excludedOffsets = offsets;
  excluded = indices;
  heaps = allocate(2 * <f64>queries * <f64>length);
  sizes = allocate(<f64>queries);
  thresholds = allocate(<f64>(queries + 1));
  for (let query: usize = 0; query < queries; query++) {
    store<u32>(sizes + (query << 2), 0);
    store<f32>(thresholds + (query << 2), -Infinity);
  }
  // One more query, which no score can reach, fills up the last group of four.
  store<f32>(thresholds + (queries << 2), Infinity);
}

/** A lower score cannot enter the query's list. */
export function thresholdOf(query: usize): f32 {
  return load<f32>(thresholds + (query << 2));
}

export function offer(query: usize, index: u32, score: f32): void {
  if (!(score >= thresholdOf(query)) || (allowed !== 0 && load<u8>(allowed + index) === 0)) return;
  const heap = heaps + ((query * k) << 3);
  const size = <usize>load<u32>(sizes + (query << 2));
  const key = keyOf(score, index);
  if ((size === k && key < load<i64>(heap)) || isExcluded(query, index)) return;
  if (size === k) replaceRoot(heap, size, key);
  else {
    push(heap, size, key);
    store<u32>(sizes + (query << 2), <u32>size + 1);
  }
  if (size + 1 >= k) store<f32>(thresholds + (query << 2), scoreOf(load<i64>(heap)));
}

/** Offers one query the scores of candidates 0, 1, 2, … A NaN is never listed. */
export function offerAll(query: usize, scores: usize, count: usize): void {
  for (let first: usize = 0; first < count; first += 4) {
    if (!v128.any_true(f32x4.ge(v128.load(scores + (first << 2)), f32x4.splat(thresholdOf(query))))) continue;
    // Adding 0 turns -0 into 0, with which it must tie.
    for (let at = first; at < min(first + 4, count); at++) offer(query, <u32>at, load<f32>(scores + (at << 2)) + 0);
  }
}

/** Empties a query's heap into the two arrays, best first, and returns its size. */
export function drain(query: usize, indices: usize, scores: usize): usize {
  const heap = heaps + ((query * k) << 3);
  const size = <usize>load<u32>(sizes + (query << 2));
  for (let left = size; left-- > 0; ) {
    const worst = load<i64>(heap);
    replaceRoot(heap, left, load<i64>(heap + (left << 3)));
    store<u32>(indices + (left << 2), indexOf(worst));
    store<f32>(scores + (left << 2), scoreOf(worst));
  }
  return size;
}

function isExcluded(query: usize, index: u32): bool {
  let first = <usize>load<u32>(excludedOffsets + (query << 2));
  let count = <usize>load<u32>(excludedOffsets + (query << 2), 4) - first;
  if (count === 0) return false;
  for (; count > 1; count -= count >> 1) {
    const middle = first + (count >> 1);
    first = select(middle, first, load<u32>(excluded + (middle << 2)) <= index);
  }
  return load<u32>(excluded + (first << 2)) === index;
}
