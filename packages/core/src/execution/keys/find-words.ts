import type { Memory } from '../../columnar/memory.js';
import { Workbench } from '../../columnar/workbench.js';
import { MOST_INLINE_WORDS, type WordTableData } from './word-loops.js';

const FEWEST_ROWS = 200;
/** Copying the table to the workbench pays up to this size, since it also brings the table into the cache. */
const MOST_BYTES_PER_ROW = 256;
const SPARE_BYTES = 8192;

/**
 * Writes the number of each row's key, or -1, and gives the rows of the latter. It does nothing and gives `undefined`
 * where the table's own loops are as quick, as they are for keys that index their slots directly.
 */
export function findWords(
  { slots, spans }: WordTableData,
  words: readonly Int32Array[],
  numbers: Int32Array,
  memory: Memory,
): Int32Array | undefined {
  const { length } = numbers;
  if (spans !== null || slots.length === 0 || words.length > MOST_INLINE_WORDS || length < FEWEST_ROWS)
    return undefined;
  const bytes = slots.byteLength + (words.length + 2) * numbers.byteLength + SPARE_BYTES;
  if (slots.byteLength > MOST_BYTES_PER_ROW * length || !Workbench.isAtHand(bytes)) return undefined;
  return Workbench.use(bytes, (bench) => {
    const [found, missed] = [bench.reserve(numbers.byteLength), bench.reserve(numbers.byteLength)];
    const firsts = bench.copyIn(words[0]);
    const lasts = words.length === 1 ? firsts : bench.copyIn(words[1]);
    const mask = slots.length / (1 + words.length) - 1;
    bench.kernels.findHashed(firsts, lasts, length, bench.copyIn(slots), mask, found, bench.reserve(SPARE_BYTES));
    bench.copyOut(found, numbers);
    return bench.copyOut(missed, memory.allocate(Int32Array, bench.kernels.listMissed(found, length, missed)));
  });
}
