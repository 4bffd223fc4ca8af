import type { Address } from '../../columnar/kernels.js';
import type { Memory } from '../../columnar/memory.js';
import { putWords, takeWords } from '../../columnar/take.js';
import { Workbench } from '../../columnar/workbench.js';
import { MOST_INLINE_WORDS, numberKeys, type WordTableData } from './word-loops.js';

const FEWEST_ROWS = 200;
/** Copying the table to the workbench pays up to this size, since it also brings the table into the cache. */
const MOST_BYTES_PER_ROW = 256;
const SPARE_BYTES = 8192;

export interface Found {
  /** The number of each row's key, or -1. */
  readonly numbers: Int32Array;
  /** If not, no number is -1. */
  readonly mayMiss: boolean;
}

/** Searches four rows at a time. It does nothing and gives `undefined` where the table's own loops are as quick. */
export function findWords(table: WordTableData, words: readonly Int32Array[], memory: Memory): Found | undefined {
  const { slots, spans } = table;
  const { length } = words[0];
  if (slots.length === 0 || length < FEWEST_ROWS) return undefined;
  const isLong = spans === null && words.length > MOST_INLINE_WORDS;
  const entries = isLong ? table.entries.map((column) => column.subarray(0, table.size)) : [];
  const copiedBytes = [slots, ...entries].reduce((sum, read) => sum + (Workbench.holds(read) ? 0 : read.byteLength), 0);
  const bytes = copiedBytes + 4 * length * (MOST_INLINE_WORDS + 1) + SPARE_BYTES;
  if (copiedBytes > MOST_BYTES_PER_ROW * length || !Workbench.isAtHand(bytes)) return undefined;
  Workbench.warm(slots, length);
  return Workbench.use(bytes, (bench) => {
    let mayMiss = true;
    const numbers = bench.produce(Int32Array, length, memory, (found) => {
      if (spans !== null) mayMiss = searchBox(bench, table, words, found);
      else if (isLong) searchByDigest(bench, table, entries, words, found);
      else searchByHash(bench, table, words, found);
    });
    if (isLong) settleRows(table, words, numbers, memory);
    return { numbers, mayMiss };
  });
}

export function missedRows(numbers: Int32Array, memory: Memory): Int32Array {
  return listRows('listMissed', numbers, memory);
}

function listRows(kernel: 'listMissed' | 'listUnsettled', numbers: Int32Array, memory: Memory): Int32Array {
  return Workbench.use(2 * numbers.byteLength, (bench) => {
    const rows = bench.reserve(numbers.byteLength);
    const count = bench.kernels[kernel](bench.addressOf(numbers), numbers.length, rows);
    return bench.copyOut(rows, memory.allocate(Int32Array, count));
  });
}

function searchBox(bench: Workbench, table: WordTableData, words: readonly Int32Array[], found: Address): boolean {
  const { length } = words[0];
  const spans = table.spans as Int32Array;
  bench.eachAddress(words, (column, at) =>
    bench.kernels.placeInBox(column, length, table.least[at], spans[at], found, at === 0),
  );
  return Boolean(bench.kernels.readBox(found, length, bench.addressOf(table.slots)));
}

function searchByHash(bench: Workbench, { slots }: WordTableData, words: readonly Int32Array[], found: Address): void {
  const firsts = bench.addressOf(words[0]);
  // The kernel tells one word from two by their addresses, so two columns must not share theirs.
  let lasts = firsts;
  if (words.length > 1) lasts = words[1].byteOffset === firsts ? bench.copyIn(words[1]) : bench.addressOf(words[1]);
  const mask = slots.length / (1 + words.length) - 1;
  const spare = bench.reserve(SPARE_BYTES);
  bench.kernels.findHashed(firsts, lasts, words[0].length, bench.addressOf(slots), mask, found, spare);
}

/** A row whose digest is another key's is left unsettled. */
function searchByDigest(
  bench: Workbench,
  table: WordTableData,
  entries: readonly Int32Array[],
  words: readonly Int32Array[],
  found: Address,
): void {
  const { length } = words[0];
  const digests = bench.allocate(Int32Array, length);
  bench.eachAddress(words, (column, at) => bench.kernels.mixIntoDigests(column, length, digests.byteOffset, at === 0));
  searchByHash(bench, table, [digests], found);
  bench.eachAddress(words, (column, at) => {
    Workbench.warm(entries[at], length);
    bench.kernels.confirmNumbers(column, length, bench.addressOf(entries[at]), found);
  });
}

function settleRows(table: WordTableData, words: readonly Int32Array[], numbers: Int32Array, memory: Memory): void {
  const rows = listRows('listUnsettled', numbers, memory);
  if (rows.length === 0) return;
  const keys = words.map((column) => takeWords(column, rows, memory));
  const settled = memory.allocate(Int32Array, rows.length);
  numberKeys('find', table, keys, 0, settled);
  putWords(settled, rows, numbers);
}
