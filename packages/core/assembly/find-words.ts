// Searches a copy of a hashed WordTable, whose layout and hash src/execution/keys/word-loops.ts gives.
import { listUnsettled, UNSETTLED } from './first-guesses';
import { mixFourWords } from './hash';
import { setWord, wordAt } from './words';

/** Rows are searched this many at a time, with 8 bytes of `spare` each. */
const ROWS_AT_ONCE = 1024;

/** Writes each row's number, or -1. For keys of one word, `lasts` is `firsts`. */
export function findHashed(
  firsts: usize,
  lasts: usize,
  count: i32,
  slots: usize,
  mask: i32,
  numbers: usize,
  spare: usize,
): void {
  const slotBytes = firsts === lasts ? 8 : 12;
  const slotsEnd = slots + (mask + 1) * slotBytes;
  const open = spare + 4 * ROWS_AT_ONCE;
  for (let start: usize = 0; count > 0; count -= ROWS_AT_ONCE, start += 4 * ROWS_AT_ONCE) {
    const rows = min(count, ROWS_AT_ONCE);
    placeByHash(firsts + start, lasts + start, rows, slots, mask, spare);
    guess(firsts + start, lasts + start, rows, spare, numbers + start);
    for (let count = listUnsettled(numbers + start, rows, open); count > 0; ) {
      let left = 0;
      for (let listed = 0; listed < count; listed++) {
        const row = wordAt(open, listed);
        const next = <usize>wordAt(spare, row) + slotBytes;
        const slot = select(slots, next, next === slotsEnd);
        const head = load<i32>(slot);
        const differences =
          (load<i32>(slot, 4) ^ wordAt(firsts + start, row)) |
          (load<i32>(slot + slotBytes - 4) ^ wordAt(lasts + start, row));
        setWord(spare, row, <i32>slot);
        setWord(numbers + start, row, head - 1);
        setWord(open, left, row);
        left += i32(differences !== 0) & i32(head !== 0);
      }
      count = left;
    }
  }
}

/** Takes one more word of each row's long key into its digest, which is then searched for as a key of one word. */
export function mixIntoDigests(words: usize, count: usize, digests: usize, isFirst: bool): void {
  const kept = i32x4.splat(isFirst ? 0 : -1);
  for (const end = words + (count << 2); words < end; words += 16, digests += 16)
    v128.store(digests, mixFourWords(v128.and(v128.load(digests), kept), v128.load(words)));
}

/** Unsettles each row whose digest led to an entry that differs from it in this word. */
export function confirmNumbers(words: usize, count: usize, entries: usize, numbers: usize): void {
  for (const end = words + (count << 2); words < end; words += 16, numbers += 16) {
    // A negative number reads a word before the entries, which is then left out.
    let held = v128.load32_zero(entries + (load<i32>(numbers) << 2));
    held = v128.load32_lane(entries + (load<i32>(numbers, 4) << 2), held, 1);
    held = v128.load32_lane(entries + (load<i32>(numbers, 8) << 2), held, 2);
    held = v128.load32_lane(entries + (load<i32>(numbers, 12) << 2), held, 3);
    const found = v128.load(numbers);
    const stands = v128.or(i32x4.eq(held, v128.load(words)), i32x4.shr_s(found, 31));
    v128.store(numbers, v128.bitselect(found, i32x4.splat(UNSETTLED), stands));
  }
}

/** Writes the address of each row's first slot. */
function placeByHash(firsts: usize, lasts: usize, count: usize, slots: usize, mask: i32, places: usize): void {
  const slotBytes = i32x4.splat(firsts === lasts ? 8 : 12);
  for (let at: usize = 0; at < count << 2; at += 16) {
    let hashes = mixFourWords(i32x4.splat(0), v128.load(firsts + at));
    if (firsts !== lasts) hashes = mixFourWords(hashes, v128.load(lasts + at));
    hashes = i32x4.mul(hashes, i32x4.splat(<i32>0x85ebca6b));
    const numbers = v128.and(v128.xor(hashes, i32x4.shr_u(hashes, 13)), i32x4.splat(mask));
    v128.store(places + at, i32x4.add(i32x4.mul(numbers, slotBytes), i32x4.splat(<i32>slots)));
  }
}

/** Four rows at a time: their slots are read as vectors, and turned into a vector for each word. */
function guess(firsts: usize, lasts: usize, count: usize, places: usize, numbers: usize): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    const a = v128.load(load<usize>(places + at));
    const b = v128.load(load<usize>(places + at, 4));
    const c = v128.load(load<usize>(places + at, 8));
    const d = v128.load(load<usize>(places + at, 12));
    const early = i32x4.shuffle(a, b, 0, 4, 1, 5);
    const late = i32x4.shuffle(c, d, 0, 4, 1, 5);
    let matches = i32x4.eq(i32x4.shuffle(early, late, 2, 3, 6, 7), v128.load(firsts + at));
    if (firsts !== lasts) {
      const held = i32x4.shuffle(i32x4.shuffle(a, b, 2, 6, 3, 7), i32x4.shuffle(c, d, 2, 6, 3, 7), 0, 1, 4, 5);
      matches = v128.and(matches, i32x4.eq(held, v128.load(lasts + at)));
    }
    const heads = i32x4.shuffle(early, late, 0, 1, 4, 5);
    const settled = v128.or(matches, i32x4.eq(heads, i32x4.splat(0)));
    v128.store(numbers + at, v128.bitselect(i32x4.sub(heads, i32x4.splat(1)), i32x4.splat(UNSETTLED), settled));
  }
}
