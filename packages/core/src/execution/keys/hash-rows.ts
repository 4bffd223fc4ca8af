import { copyInto, type Memory, zeroed } from '../../columnar/memory.js';
import { decodeDictionary, takeWords } from '../../columnar/take.js';
import { fillNulls } from '../../columnar/validity.js';
import type { BytesVector, DictionaryVector, Vector } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { fixedWords } from './fixed-words.js';
import { sortableBytes } from './sortable-bytes.js';

/** A hash of each row's values, the same on every thread and for every encoding. Its high bits are the best mixed. */
export function hashRows(keys: readonly Vector[], length: number, memory: Memory): Int32Array {
  const columns = keys.flatMap((key) => wordsOf(key, memory));
  return Workbench.use(8 * length, (bench) => {
    const hashes = zeroed(Int32Array, length, bench).byteOffset;
    const copy = bench.allocate(Int32Array, length);
    for (const words of columns) {
      copyInto(copy, 0, words);
      bench.kernels.mixIntoHashes(hashes, copy.byteOffset, length);
    }
    return bench.copyOut(hashes, memory.allocate(Int32Array, length));
  });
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
  const text = bytes.subarray(offsets[0], offsets[length]);
  const hashes = Workbench.use(text.length + 2 * offsets.byteLength, (bench) => {
    const target = bench.reserve(4 * length);
    bench.kernels.hashTexts(bench.copyIn(offsets), bench.copyIn(text) - offsets[0], length, target);
    return bench.copyOut(target, memory.allocate(Int32Array, length));
  });
  fillNulls(hashes, validity, 0);
  return hashes;
}

function hashCodes(vector: DictionaryVector, memory: Memory): Int32Array {
  const { length, validity, codes, dictionary } = vector;
  if (dictionary.length > length) return hashEach(decodeDictionary(vector, memory), memory);
  const hashes = takeWords(hashEach({ ...dictionary, validity: null }, memory), codes, memory);
  fillNulls(hashes, validity, 0);
  return hashes;
}
