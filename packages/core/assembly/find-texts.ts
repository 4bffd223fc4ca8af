// Searches and fills a ByteTable, whose layout src/columnar/byte-table.ts gives.
import { listUnsettled, UNSETTLED } from './first-guesses';
import { hashBytes, mixFourWords } from './hash';
import { bitAt, setWord, wordAt } from './words';

const MOST_SHORT_BYTES = 12;
const LONG = 13;
const TAG_BITS = 4;
/** Rows are searched this many at a time, with 24 bytes of `spare` each. */
const ROWS_AT_ONCE = 1024;
/** As in src/columnar/workbench.ts. */
const CACHED_BYTES = 1 << 19;

/**
 * Row r is `bytes[offsets[r] … offsets[r + 1])`. Writes its number, or -1.
 * `mask` is the size of the slots in bytes, less one.
 */
export function findTexts(
  offsets: usize,
  bytes: usize,
  count: i32,
  slots: usize,
  mask: i32,
  entryOffsets: usize,
  entryBytes: usize,
  numbers: usize,
  spare: usize,
): void {
  const keys = spare;
  const places = keys + 16 * ROWS_AT_ONCE;
  const open = places + 4 * ROWS_AT_ONCE;
  for (; count > 0; count -= ROWS_AT_ONCE, offsets += 4 * ROWS_AT_ONCE, numbers += 4 * ROWS_AT_ONCE) {
    const rows = min(count, ROWS_AT_ONCE);
    const hasLong = readKeys(offsets, bytes, rows, keys);
    placeByHash(keys, rows, mask, places);
    if (mask > CACHED_BYTES) touchSlots(slots, places, rows, open);
    guess(keys, rows, slots, places, numbers);
    let left = listUnsettled(numbers, rows, open);
    while (left > 0) left = probeOn(open, left, keys, slots, mask, places, numbers);
    if (!hasLong) continue;
    // A long key's slot holds only its hash, so its bytes are compared even if that matches.
    for (let row = 0; row < rows; row++) {
      const key = keys + (row << 4);
      if (load<i32>(key) !== LONG) continue;
      const start = bytes + wordAt(offsets, row);
      while (wordAt(numbers, row) >= 0) {
        if (!bytesDiffer(start, entryBytes + wordAt(entryOffsets, wordAt(numbers, row)), load<i32>(key, 8))) break;
        store<i32>(open, row);
        while (probeOn(open, 1, keys, slots, mask, places, numbers) > 0);
      }
    }
  }
}

/**
 * Numbers up to `ROWS_AT_ONCE` rows that are not null, and adds those that are new to a table of `size` entries, which
 * must have room for all. Gives twice the new size, plus one if any row is long.
 */
export function addTexts(
  offsets: usize,
  bytes: usize,
  validity: usize,
  count: i32,
  slots: usize,
  mask: i32,
  entryOffsets: usize,
  entryBytes: usize,
  size: i32,
  numbers: usize,
  spare: usize,
): i32 {
  const keys = spare;
  const places = keys + 16 * ROWS_AT_ONCE;
  const hasLong = readKeys(offsets, bytes, count, keys);
  placeByHash(keys, count, mask, places);
  touchSlots(slots, places, count, numbers);
  for (let row = 0; row < count; row++) {
    if (validity !== 0 && bitAt(validity, row) === 0) continue;
    const key = v128.load(keys + (row << 4));
    const start = bytes + wordAt(offsets, row);
    const length = wordAt(offsets, row + 1) - wordAt(offsets, row);
    let place = wordAt(places, row);
    let number = numberIn(slots + place);
    for (; number >= 0; number = numberIn(slots + place)) {
      const isOther = inline.always(differs(slots + place, key));
      if (
        !isOther &&
        (length <= MOST_SHORT_BYTES ||
          !inline.always(bytesDiffer(start, entryBytes + wordAt(entryOffsets, number), length)))
      )
        break;
      place = (place + 16) & mask;
    }
    if (number < 0) {
      number = size++;
      v128.store(slots + place, v128.or(key, i32x4.replace_lane(i32x4.splat(0), 0, size << TAG_BITS)));
      const to = wordAt(entryOffsets, number);
      for (let done = 0; done < length; done += 16) v128.store(entryBytes + to + done, v128.load(start + done));
      setWord(entryOffsets, size, to + length);
    }
    setWord(numbers, row, number);
  }
  return (size << 1) | <i32>hasLong;
}

/** Tries the next slot for each open row, keeps those that are still unsettled, and gives their count. */
function probeOn(open: usize, count: i32, keys: usize, slots: usize, mask: i32, places: usize, numbers: usize): i32 {
  let left = 0;
  for (let at = 0; at < count; at++) {
    const row = wordAt(open, at);
    const place = (wordAt(places, row) + 16) & mask;
    const number = numberIn(slots + place);
    setWord(places, row, place);
    setWord(numbers, row, number);
    setWord(open, left, row);
    left += i32(inline.always(differs(slots + place, v128.load(keys + (row << 4))))) & (~number >>> 31);
  }
  return left;
}

/** Writes each row's key as a slot would hold it, and says whether any is long. */
function readKeys(offsets: usize, bytes: usize, count: i32, keys: usize): bool {
  // The first word is for the tag.
  const positions = i8x16(127, 127, 127, 127, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
  let hasLong = false;
  for (const end = keys + (count << 4); keys < end; offsets += 4, keys += 16) {
    const start = bytes + load<i32>(offsets);
    const length = load<i32>(offsets, 4) - load<i32>(offsets);
    if (length <= MOST_SHORT_BYTES) {
      v128.store(keys, v128.and(v128.load(start - 4), i8x16.lt_s(positions, i8x16.splat(<i8>length))));
      store<i32>(keys, length);
    } else {
      store<i32>(keys, LONG);
      store<i32>(keys, hashBytes(start, length), 4);
      store<i64>(keys, length, 8);
      hasLong = true;
    }
  }
  return hasLong;
}

/** Four keys at a time, turned into a vector for each word. */
function placeByHash(keys: usize, count: i32, mask: i32, places: usize): void {
  for (const end = places + (count << 2); places < end; places += 16, keys += 64) {
    const a = v128.load(keys);
    const b = v128.load(keys, 16);
    const c = v128.load(keys, 32);
    const d = v128.load(keys, 48);
    let early = i32x4.shuffle(a, b, 0, 4, 1, 5);
    let late = i32x4.shuffle(c, d, 0, 4, 1, 5);
    let hashes = mixFourWords(i32x4.shuffle(early, late, 0, 1, 4, 5), i32x4.shuffle(early, late, 2, 3, 6, 7));
    early = i32x4.shuffle(a, b, 2, 6, 3, 7);
    late = i32x4.shuffle(c, d, 2, 6, 3, 7);
    hashes = mixFourWords(hashes, i32x4.shuffle(early, late, 0, 1, 4, 5));
    hashes = mixFourWords(mixFourWords(hashes, i32x4.shuffle(early, late, 2, 3, 6, 7)), i32x4.splat(0));
    v128.store(places, v128.and(i32x4.shl(hashes, 4), i32x4.splat(mask)));
  }
}

/** Far more cache misses overlap in a loop that does nothing else. It writes a word to `spare`, so as not to be removed. */
function touchSlots(slots: usize, places: usize, count: i32, spare: usize): void {
  let seen = 0;
  for (const end = places + (count << 2); places < end; places += 16) {
    seen |= load<u8>(slots + load<usize>(places)) | load<u8>(slots + load<usize>(places, 4));
    seen |= load<u8>(slots + load<usize>(places, 8)) | load<u8>(slots + load<usize>(places, 12));
  }
  store<i32>(spare, seen);
}

function guess(keys: usize, count: i32, slots: usize, places: usize, numbers: usize): void {
  for (const end = places + (count << 2); places < end; places += 4, keys += 16, numbers += 4) {
    const slot = slots + load<usize>(places);
    const number = numberIn(slot);
    const isUnsettled = i32(inline.always(differs(slot, v128.load(keys)))) & (~number >>> 31);
    store<i32>(numbers, number ^ ((number ^ UNSETTLED) & -isUnsettled));
  }
}

function numberIn(slot: usize): i32 {
  return (load<i32>(slot) >>> TAG_BITS) - 1;
}

function differs(slot: usize, key: v128): bool {
  return v128.any_true(v128.xor(v128.and(v128.load(slot), i32x4((1 << TAG_BITS) - 1, -1, -1, -1)), key));
}

/** For eight bytes or more. The last eight may overlap those before them. */
function bytesDiffer(one: usize, other: usize, length: i32): bool {
  let differences = load<i64>(one + length - 8) ^ load<i64>(other + length - 8);
  for (let at = 0; at < length - 8; at += 8) differences |= load<i64>(one + at) ^ load<i64>(other + at);
  return differences !== 0;
}
