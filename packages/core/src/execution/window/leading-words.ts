import { isWide } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { rowRange } from '../../columnar/take.js';
import { fillNulls } from '../../columnar/validity.js';
import type { Vector } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { KeyWords, type SortOrder } from '../sort/key-words.js';

export const GREATEST_WORD = 2 ** 31 - 1;

/** One word for each row, which never contradicts the order of the key, though unequal values may share one. */
export function leadingWords(key: Vector, order: SortOrder, memory: Memory): Int32Array {
  const { length, validity } = key;
  const words = memory.allocate(Int32Array, length);
  const flip = order.descending ? -1 : 0;
  if (key.encoding === 'fixed' && key.values instanceof Float64Array) roundDoubles(key.values, flip, words);
  else if (key.encoding === 'fixed' && isWide(key.type)) roundLongs(key.values as Int32Array, flip, words);
  else new KeyWords(key, order, memory).fill(0, rowRange(0, length, memory), 0, length, words);
  const nullWord = order.nullsFirst ? ~GREATEST_WORD : GREATEST_WORD;
  fillNulls(words, validity, nullWord);
  return words;
}

/** The bits of a negative float grow as it falls. */
function ordered(bits: number): number {
  return bits ^ ((bits >> 31) >>> 1);
}

function roundDoubles(values: Float64Array, flip: number, words: Int32Array): void {
  Workbench.use(values.byteLength, (bench) => {
    const copy = bench.copyIn(values);
    bench.kernels.roundDoubles(copy, words.length, flip);
    bench.copyOut(copy, words);
  });
}

/** Timestamps differ only in their last digits, so it is their distance from the first that is rounded. */
function roundLongs(pairs: Int32Array, flip: number, words: Int32Array): void {
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  const firstLow = pairs[0] >>> 0;
  const firstHigh = pairs[1];
  for (let row = 0; row < words.length; row++) {
    floats[row] = (pairs[2 * row + 1] - firstHigh) * 2 ** 32 + ((pairs[2 * row] >>> 0) - firstLow);
    words[row] = ordered(words[row]) ^ flip;
  }
}
