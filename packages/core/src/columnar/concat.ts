import { copyInto, type Memory } from './memory.js';
import { sliceVector } from './slice.js';
import { plainText } from './take.js';
import { checkOffset } from './take-bytes.js';
import { allValid, copyNulls } from './validity.js';
import {
  allocateValues,
  type Batch,
  type BytesVector,
  bytesVector,
  type DictionaryVector,
  dictionaryVector,
  type FixedVector,
  fixedVector,
  type ListVector,
  listVector,
  type StructVector,
  strideOf,
  structVector,
  type TextVector,
  type Validity,
  type Vector,
} from './vector.js';
import { Workbench } from './workbench.js';

/**
 * One or more vectors of one type, end to end, copied into `memory`. A dictionary that all of them share is referred
 * to; several are joined into a new one, so `memory` must last for the task.
 */
export function concatVectors(vectors: readonly Vector[], memory: Memory): Vector {
  const { type, encoding } = vectors[0];
  const length = totalLength(vectors);
  const validity = concatValidity(vectors, length, memory);
  switch (encoding) {
    case 'fixed': {
      const values = allocateValues(type, length, memory);
      let at = 0;
      for (const vector of vectors as FixedVector[]) {
        const size = vector.length * strideOf(type);
        copyInto(values, at, vector.values.length === size ? vector.values : vector.values.subarray(0, size));
        at += size;
      }
      return fixedVector(type, length, validity, values);
    }
    case 'bytes':
    case 'dictionary':
      return concatText(vectors as TextVector[], length, validity, memory);
    case 'list': {
      const lists = vectors as ListVector[];
      const parts = lists.map((list) => sliceVector(list.elements, list.offsets[0], list.offsets[list.length]));
      return listVector(type, validity, concatOffsets(lists, length, memory), concatVectors(parts, memory));
    }
    case 'struct': {
      const rows = (vectors as StructVector[]).map(({ length, fields }) => ({ length, columns: fields }));
      return structVector(type, length, validity, concatBatches(rows, memory).columns);
    }
  }
}

/** One or more batches of one schema, end to end. */
export function concatBatches(batches: readonly Batch[], memory: Memory): Batch {
  const columnAt = (position: number): Vector[] => batches.map((batch) => batch.columns[position]);
  const columns = batches[0].columns.map((_, position) => concatVectors(columnAt(position), memory));
  return { length: totalLength(batches), columns };
}

export function totalLength(parts: readonly { readonly length: number }[]): number {
  return parts.reduce((total, part) => total + part.length, 0);
}

function concatValidity(vectors: readonly Vector[], length: number, memory: Memory): Validity {
  if (vectors.every((vector) => vector.validity === null)) return null;
  const validity = allValid(length, memory);
  let at = 0;
  for (const vector of vectors) {
    copyNulls(validity, at, vector.validity, 0, vector.length);
    at += vector.length;
  }
  return validity;
}

function concatOffsets(vectors: readonly (BytesVector | ListVector)[], length: number, memory: Memory): Int32Array {
  let total = 0;
  const shifts = vectors.map(({ offsets, length }) => {
    total = checkOffset(total + offsets[length] - offsets[0]);
    return total - offsets[length];
  });
  // Each part's last offset is overwritten by the same value, as the first of the next.
  return concatShifted(
    vectors,
    vectors.map(({ offsets }) => offsets),
    shifts,
    memory.allocate(Int32Array, length + 1),
  );
}

/** Fills `target` with each vector's words, to which its shift is added. */
function concatShifted(
  vectors: readonly Vector[],
  words: readonly Int32Array[],
  shifts: readonly number[],
  target: Int32Array,
): Int32Array {
  const fill = (to: Int32Array, shift?: (address: number, count: number, addend: number) => void): void => {
    for (let part = 0, at = 0; part < vectors.length; at += vectors[part++].length) {
      copyInto(to, at, words[part]);
      shift?.(to.byteOffset + 4 * at, words[part].length, shifts[part]);
    }
  };
  if (shifts.every((shift) => shift === 0)) fill(target);
  else {
    Workbench.use(target.byteLength, (bench) => {
      const joined = bench.allocate(Int32Array, target.length);
      fill(joined, bench.kernels.addToWords);
      copyInto(target, 0, joined);
    });
  }
  return target;
}

function concatText(vectors: readonly TextVector[], length: number, validity: Validity, memory: Memory): Vector {
  if (vectors.every((vector) => vector.encoding === 'dictionary')) {
    const dictionaries = [...new Set(vectors.map((vector) => vector.dictionary))];
    const staysSmaller = dictionaries.length === 1 || totalLength(dictionaries) <= length;
    if (staysSmaller) return concatCodes(vectors, dictionaries, validity, memory);
  }
  const plain = vectors.map((vector) => plainText(vector, memory));
  return concatBytes(plain, validity, memory);
}

function concatCodes(
  vectors: readonly DictionaryVector[],
  dictionaries: readonly BytesVector[],
  validity: Validity,
  memory: Memory,
): Vector {
  const firstCodes = new Map<BytesVector, number>();
  let entries = 0;
  for (const dictionary of dictionaries) {
    firstCodes.set(dictionary, entries);
    entries += dictionary.length;
  }
  const shifts = vectors.map(({ dictionary }) => firstCodes.get(dictionary) as number);
  const codes = concatShifted(
    vectors,
    vectors.map(({ codes }) => codes),
    shifts,
    memory.allocate(Int32Array, totalLength(vectors)),
  );
  const dictionary = dictionaries.length === 1 ? dictionaries[0] : concatBytes(dictionaries, null, memory);
  return dictionaryVector(validity, codes, dictionary);
}

function concatBytes(vectors: readonly BytesVector[], validity: Validity, memory: Memory): BytesVector {
  const length = totalLength(vectors);
  const offsets = concatOffsets(vectors, length, memory);
  const bytes = memory.allocate(Uint8Array, offsets[length]);
  let at = 0;
  for (const vector of vectors) {
    copyInto(bytes, offsets[at], vector.bytes.subarray(vector.offsets[0], vector.offsets[vector.length]));
    at += vector.length;
  }
  return bytesVector(vectors[0].type, validity, offsets, bytes);
}
