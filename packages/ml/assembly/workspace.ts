// All arrays are addresses into the module's memory, handed out and taken back like a stack.

declare function outOfMemory(bytes: f64): void;

const PAGE_BYTES: f64 = 65536;
export const CACHE_LINE: usize = 64;

let top: usize = 0;

/** Takes back the array at `address` and all later ones; with 0, everything. */
export function freeFrom(address: usize): void {
  top = max(address, __heap_base);
}

/** Room for `count` 32-bit words, whose content is arbitrary. The count is a float so that it cannot wrap. */
export function allocate(count: f64): usize {
  const start = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  // The spare line lets a vector load or store overrun the last element.
  const end = <f64>start + 4 * count + <f64>CACHE_LINE;
  const pages = ceil(end / PAGE_BYTES) - <f64>memory.size();
  if (pages > 0 && (end >= 65535 * PAGE_BYTES || memory.grow(<i32>pages) < 0)) outOfMemory(end);
  top = <usize>end;
  return start;
}
