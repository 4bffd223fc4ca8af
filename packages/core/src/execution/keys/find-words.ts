import { type Memory, zeroed } from '../../columnar/memory.js';
import { type Address, Workbench } from '../../columnar/workbench.js';
import { MOST_INLINE_WORDS, type WordTableData } from './word-loops.js';

const FEWEST_ROWS = 200;
/** Copying the table to the workbench pays up to these sizes, since it also brings the table into the cache. */
const MOST_BOX_BYTES_PER_ROW = 32;
const MOST_HASHED_BYTES_PER_ROW = 256;
const SPARE_BYTES = 8192;

/**
 * Writes the number of each row's key, or -1, and gives the rows of the latter. It does nothing and gives `undefined`
 * where the table's own loops are quicker.
 */
export function findWords(
  table: WordTableData,
  words: readonly Int32Array[],
  numbers: Int32Array,
  memory: Memory,
): Int32Array | undefined {
  const { length } = numbers;
  const { slots, spans } = table;
  const bytes = slots.byteLength + (words.length + 2) * numbers.byteLength + SPARE_BYTES;
  const pays = spans
    ? slots.byteLength <= MOST_BOX_BYTES_PER_ROW * length
    : slots.byteLength <= MOST_HASHED_BYTES_PER_ROW * length && words.length <= MOST_INLINE_WORDS;
  if (!pays || length < FEWEST_ROWS || slots.length === 0 || !Workbench.isAtHand(bytes)) return undefined;
  return Workbench.use(bytes, (bench) => {
    const found = zeroed(Int32Array, length, bench).byteOffset;
    (spans ? findInBox : findHashed)(bench, table, words, found);
    bench.copyOut(found, numbers);
    const missed = bench.reserve(numbers.byteLength);
    const count = bench.kernels.listMissed(found, length, missed);
    return bench.copyOut(missed, memory.allocate(Int32Array, count));
  });
}

function findInBox(bench: Workbench, table: WordTableData, words: readonly Int32Array[], found: Address): void {
  const { slots, least, spans } = table;
  const { length } = words[0];
  for (let at = 0; at < words.length; at++) {
    bench.kernels.placeInBox(found, bench.copyIn(words[at]), length, least[at], (spans as Int32Array)[at]);
  }
  const box = bench.allocate(Int32Array, 2 + slots.length);
  box[1] = 0;
  box.set(slots, 2);
  bench.kernels.findPlaces(found, length, box.byteOffset + 8);
}

function findHashed(bench: Workbench, { slots }: WordTableData, words: readonly Int32Array[], found: Address): void {
  const firsts = bench.copyIn(words[0]);
  const lasts = words.length === 1 ? firsts : bench.copyIn(words[1]);
  const mask = slots.length / (1 + words.length) - 1;
  const spare = bench.reserve(SPARE_BYTES);
  bench.kernels.findHashed(firsts, lasts, words[0].length, bench.copyIn(slots), mask, found, spare);
}
