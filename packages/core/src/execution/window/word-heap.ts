// Many small collections of the least words seen, side by side in one array. Each starts full of the greatest word.

export const GREATEST_WORD = 2 ** 31 - 1;

/** Puts `word` in place of the greatest of the heap at `start`, and gives the new greatest. */
export function replaceTop(heaps: Int32Array, start: number, size: number, word: number): number {
  let at = 0;
  for (let child = 1; child < size; child = 2 * at + 1) {
    if (child + 1 < size) child += +(heaps[start + child + 1] > heaps[start + child]);
    if (heaps[start + child] <= word) break;
    heaps[start + at] = heaps[start + child];
    at = child;
  }
  heaps[start + at] = word;
  return heaps[start];
}

/**
 * Offers `word` to a few that are in descending order, which is a heap too. It takes no branch on the data, so that
 * the misses of the cache for several rows overlap.
 */
export function offerToFew(heaps: Int32Array, start: number, size: number, word: number): void {
  let carried = word;
  for (let at = start + size - 1; at >= start; at--) {
    const held = heaps[at];
    const swap = (held ^ carried) & (0 - +(carried < held));
    heaps[at] = held ^ swap;
    carried ^= swap;
  }
}
