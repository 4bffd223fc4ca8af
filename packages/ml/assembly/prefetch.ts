// Asks for vectors some time before they are needed. WebAssembly has no prefetch, and a load would hold up all that
// follows it until memory answers. A store does not: it waits in a queue while the arithmetic goes on. So a copy is
// kept of the first byte of each cache line, and storing that byte where it came from fetches the line.

import { addresses, firstVector, nextVector, rowBytes } from './problem';
import { allocate, CACHE_LINE } from './workspace';

/** How many ratings ahead. */
export const LEAD: usize = 64;
/** Fewer vectors than fill this stay in the second cache by themselves. */
const LEAST_BYTES: usize = 1 << 19;

/** Indexed by a line's address over its size. */
let firstBytes: usize = 0;
let isWanted = false;
/** The end of the columns that are being solved, or 0 to fetch nothing. */
let columnsEnd: usize = 0;

/** Call it once all vectors have been received. They must not change afterwards. */
export function closeInbox(): void {
  columnsEnd = 0;
  isWanted = nextVector - firstVector >= LEAST_BYTES;
  if (!isWanted) return;
  firstBytes = allocate(<f64>((nextVector - firstVector) / CACHE_LINE / 4)) - firstVector / CACHE_LINE;
  for (let line = firstVector; line < nextVector; line += CACHE_LINE) {
    store<u8>(firstBytes + line / CACHE_LINE, load<u8>(line));
  }
}

export function prefetchUpTo(end: usize): void {
  columnsEnd = isWanted ? end : 0;
}

/** For the ratings that come `LEAD` after these. */
export function prefetch(columns: usize, count: usize): void {
  const table = addresses;
  const bytes = firstBytes;
  const last = rowBytes - 16;
  const end = min(columns + ((LEAD + count) << 2), columnsEnd);
  for (let at = columns + (LEAD << 2); at < end; at += 4) {
    const vector = <usize>load<u32>(table + (load<u32>(at) << 2));
    for (let offset: usize = 0; offset < last; offset += CACHE_LINE) fetchLine(vector + offset, bytes);
    fetchLine(vector + last, bytes);
  }
}

function fetchLine(address: usize, bytes: usize): void {
  store<u8>(address & ~(CACHE_LINE - 1), load<u8>(bytes + address / CACHE_LINE));
}
