import { type Memory, zeroed } from '../../columnar/memory.js';
import { decodeDictionary, takeWords } from '../../columnar/take.js';
import { fillNulls, isValid } from '../../columnar/validity.js';
import type { BytesVector, DictionaryVector, Vector } from '../../columnar/vector.js';
import { hashBytes, wordView } from '../../columnar/word-access.js';
import { fixedWords } from './fixed-words.js';
import { sortableBytes } from './sortable-bytes.js';

/** A hash of each row's values, the same on every thread and for every encoding. Its high bits are the best mixed. */
export function hashRows(keys: readonly Vector[], length: number, memory: Memory): Int32Array {
  const hashes = zeroed(Int32Array, length, memory);
  for (const key of keys) for (const words of wordsOf(key, memory)) mixIn(hashes, words);
  return hashes;
}

function mixIn(hashes: Int32Array, words: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) {
    const mixed = Math.imul(hashes[row] ^ words[row], 0xcc9e2d51);
    hashes[row] = Math.imul(mixed ^ (mixed >>> 16), 0x1b873593);
  }
}

function wordsOf(vector: Vector, memory: Memory): Int32Array[] {
  switch (vector.encoding) {
    case 'fixed':
      return fixedWords(vector, memory);
    case 'bytes':
      return [hashEach(vector, memory)];
    case 'dictionary':
      return [hashCodes(vector, memory)];
    default:
      return [hashEach(sortableBytes(vector, memory), memory)];
  }
}

function hashEach({ length, validity, offsets, bytes }: BytesVector, memory: Memory): Int32Array {
  const hashes = memory.allocate(Int32Array, length);
  const view = wordView(bytes);
  for (let row = 0; row < length; row++) {
    hashes[row] = isValid(validity, row) ? hashBytes(view, offsets[row], offsets[row + 1]) : 0;
  }
  return hashes;
}

function hashCodes(vector: DictionaryVector, memory: Memory): Int32Array {
  const { length, validity, codes, dictionary } = vector;
  if (dictionary.length > length) return hashEach(decodeDictionary(vector, memory), memory);
  const hashes = takeWords(hashEach({ ...dictionary, validity: null }, memory), codes, memory);
  fillNulls(hashes, validity, 0);
  return hashes;
}
