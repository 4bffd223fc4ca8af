import { isWide } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { rowRange } from '../../columnar/take.js';
import { isValid } from '../../columnar/validity.js';
import type { Vector } from '../../columnar/vector.js';
import { KeyWords, type SortOrder } from '../sort/key-words.js';
import { GREATEST_WORD } from './word-heap.js';

/** One word for each row, which never contradicts the order of the key, though unequal values may share one. */
export function leadingWords(key: Vector, order: SortOrder, memory: Memory): Int32Array {
  const { length, validity } = key;
  const words = memory.allocate(Int32Array, length);
  const flip = order.descending ? -1 : 0;
  if (key.encoding === 'fixed' && key.values instanceof Float64Array) roundDoubles(key.values, flip, words);
  else if (key.encoding === 'fixed' && isWide(key.type)) roundLongs(key.values as Int32Array, flip, words);
  else new KeyWords(key, order, memory).fill(0, rowRange(0, length, memory), 0, length, words);
  const nullWord = order.nullsFirst ? ~GREATEST_WORD : GREATEST_WORD;
  if (validity !== null) for (let row = 0; row < length; row++) if (!isValid(validity, row)) words[row] = nullWord;
  return words;
}

/** The bits of a negative float grow as it falls. */
function ordered(bits: number): number {
  return bits ^ ((bits >> 31) >>> 1);
}

function roundDoubles(values: Float64Array, flip: number, words: Int32Array): void {
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  for (let row = 0; row < words.length; row++) {
    floats[row] = values[row] + 0;
    words[row] = (Number.isNaN(values[row]) ? GREATEST_WORD : ordered(words[row])) ^ flip;
  }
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
