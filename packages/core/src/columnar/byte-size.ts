import { sizeOfDenseText } from './dense-take.js';
import { sliceValidity } from './slice.js';
import { isValid } from './validity.js';
import { arrayClassOf, type Batch, type DictionaryVector, strideOf, type Vector } from './vector.js';

/** The bytes of the batch's values with all text decoded, so that the size does not depend on the encoding. */
export function byteSize({ length, columns }: Batch): number {
  return sizeOfAll(columns, 0, length);
}

/** Operators take fewer than `BATCH_ROWS` rows at a time if those would be larger than this. */
const BATCH_BYTES = 8 << 20;
const SAMPLED_ROWS = 16;

/** How many rows like those of the batch, which must have some, fit in `bytes`. It goes by a sample, and is at least 1. */
export function rowsWithin({ length, columns }: Batch, bytes = BATCH_BYTES): number {
  let sampled = 0;
  for (const column of columns) {
    if (column.encoding === 'fixed') sampled += sizeOf(column, 0, SAMPLED_ROWS);
    else {
      for (let at = 0; at < SAMPLED_ROWS; at++) {
        const row = Math.floor((at * length) / SAMPLED_ROWS);
        sampled += sizeOf(column, row, row + 1);
      }
    }
  }
  return Math.ceil((bytes * SAMPLED_ROWS) / sampled);
}

function sizeOfAll(vectors: readonly Vector[], start: number, end: number): number {
  return vectors.reduce((bytes, vector) => bytes + sizeOf(vector, start, end), 0);
}

function sizeOf(vector: Vector, start: number, end: number): number {
  const rows = end - start;
  switch (vector.encoding) {
    case 'fixed':
      return rows * strideOf(vector.type) * arrayClassOf(vector.type).BYTES_PER_ELEMENT;
    case 'bytes':
      return 4 * rows + vector.offsets[end] - vector.offsets[start];
    case 'dictionary':
      return 4 * rows + decodedBytes(vector, start, end);
    case 'list':
      return 4 * rows + sizeOf(vector.elements, vector.offsets[start], vector.offsets[end]);
    case 'struct':
      return sizeOfAll(vector.fields, start, end);
  }
}

function decodedBytes({ validity, codes, dictionary }: DictionaryVector, start: number, end: number): number {
  const known =
    end - start > 1 && sizeOfDenseText(dictionary, codes.subarray(start, end), sliceValidity(validity, start, end));
  if (typeof known === 'number') return known;
  const { offsets } = dictionary;
  let bytes = 0;
  for (let row = start; row < end; row++)
    if (isValid(validity, row)) bytes += offsets[codes[row] + 1] - offsets[codes[row]];
  return bytes;
}
