// A bounded min-heap of 64-bit keys. A key orders by score and then by lower index, so the root is the entry to beat.

export function keyOf(score: f32, index: u32): i64 {
  return ((<i64>orderedBits(reinterpret<i32>(score))) << 32) | <i64>~index;
}

export function scoreOf(key: i64): f32 {
  return reinterpret<f32>(orderedBits(<i32>(key >> 32)));
}

export function indexOf(key: i64): u32 {
  return ~(<u32>key);
}

/** Makes the bits of floats compare as the floats do. It is its own inverse. */
function orderedBits(bits: i32): i32 {
  return bits ^ ((bits >> 31) & 0x7fffffff);
}

export function push(heap: usize, size: usize, key: i64): void {
  let at = size;
  while (at > 0) {
    const parent = (at - 1) >> 1;
    const above = load<i64>(heap + (parent << 3));
    if (above <= key) break;
    store<i64>(heap + (at << 3), above);
    at = parent;
  }
  store<i64>(heap + (at << 3), key);
}

export function replaceRoot(heap: usize, size: usize, key: i64): void {
  let at: usize = 0;
  for (let child: usize = 1; child < size; child = 2 * at + 1) {
    const pair = heap + (child << 3);
    child += <usize>(child + 1 < size) & <usize>(load<i64>(pair, 8) < load<i64>(pair));
    const below = load<i64>(heap + (child << 3));
    if (key <= below) break;
    store<i64>(heap + (at << 3), below);
    at = child;
  }
  store<i64>(heap + (at << 3), key);
}
