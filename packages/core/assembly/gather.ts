import { bitAt, setWord, wordAt } from './words';

/** From here on, a native copy of text is quicker than a loop. */
const LONG_BYTES = 256;

/** Brings row numbers within their source, with those up to the next multiple of 8. A null's may be anything. */
export function clampRows(rows: usize, count: usize, last: i32): void {
  const limit = i32x4.splat(last);
  for (let at = rows, end = rows + (((count + 7) & ~7) << 2); at < end; at += 16) {
    v128.store(at, i32x4.min_u(v128.load(at), limit));
  }
}

export function gatherWords(source: usize, rows: usize, count: usize, target: usize): void {
  for (const end = rows + (count << 2); rows < end; rows += 16, target += 16) {
    store<i32>(target, wordAt(source, load<i32>(rows)));
    store<i32>(target, wordAt(source, load<i32>(rows, 4)), 4);
    store<i32>(target, wordAt(source, load<i32>(rows, 8)), 8);
    store<i32>(target, wordAt(source, load<i32>(rows, 12)), 12);
  }
}

export function gatherPairs(source: usize, rows: usize, count: usize, target: usize): void {
  for (const end = rows + (count << 2); rows < end; rows += 16, target += 32) {
    store<i64>(target, load<i64>(source + (load<usize>(rows) << 3)));
    store<i64>(target, load<i64>(source + (load<usize>(rows, 4) << 3)), 8);
    store<i64>(target, load<i64>(source + (load<usize>(rows, 8) << 3)), 16);
    store<i64>(target, load<i64>(source + (load<usize>(rows, 12) << 3)), 24);
  }
}

export function gatherBits(source: usize, rows: usize, count: usize, target: usize): void {
  for (const end = rows + (count << 2); rows < end; rows += 32, target++) {
    store<u8>(target, fourBits(source, rows) | (fourBits(source, rows + 16) << 4));
  }
}

function fourBits(source: usize, rows: usize): i32 {
  return (
    bitAt(source, load<i32>(rows)) |
    (bitAt(source, load<i32>(rows, 4)) << 1) |
    (bitAt(source, load<i32>(rows, 8)) << 2) |
    (bitAt(source, load<i32>(rows, 12)) << 3)
  );
}

/**
 * Gives the size of the text, or -1 if that is above `room`. `validity` is that of the result, or 0 for no nulls. Text
 * is copied 16 bytes at a time, whatever its length: the next row overwrites the excess.
 */
export function gatherText(
  offsets: usize,
  bytes: usize,
  rows: usize,
  count: i32,
  validity: usize,
  toOffsets: usize,
  toBytes: usize,
  room: i32,
): i32 {
  let total = 0;
  setWord(toOffsets, 0, 0);
  for (let at = 0; at < count; at++) {
    const entry = offsets + (wordAt(rows, at) << 2);
    const start = load<i32>(entry);
    let length = load<i32>(entry, 4) - start;
    if (validity !== 0) length &= -bitAt(validity, at);
    if (length > room - total) return -1;
    const from = bytes + start;
    const to = toBytes + total;
    v128.store(to, v128.load(from));
    if (length > 16) {
      if (length >= LONG_BYTES) memory.copy(to, from, length);
      else for (let done = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
    }
    total += length;
    setWord(toOffsets, at + 1, total);
  }
  return total;
}

/** The size of the text that `gatherText` would give. */
export function sumLengths(offsets: usize, rows: usize, count: i32, validity: usize): f64 {
  let total: u64 = 0;
  for (let at = 0; at < count; at++) {
    const entry = offsets + (wordAt(rows, at) << 2);
    let length = load<i32>(entry, 4) - load<i32>(entry);
    if (validity !== 0) length &= -bitAt(validity, at);
    total += <u32>length;
  }
  return <f64>total;
}

/** It changes up to three more words. */
export function addToWords(words: usize, count: usize, addend: i32): void {
  const addends = i32x4.splat(addend);
  for (const end = words + (count << 2); words < end; words += 16) {
    v128.store(words, i32x4.add(v128.load(words), addends));
  }
}
