import { heap } from './memory.js';
import { allValid, copyNulls } from './validity.js';
import {
  type Batch,
  bytesVector,
  dictionaryVector,
  fixedVector,
  listVector,
  strideOf,
  structVector,
  type Validity,
  type Vector,
} from './vector.js';

/** Rows `start` up to `end`, without a copy of their values. */
export function sliceVector(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const { type } = vector;
  const validity = sliceValidity(vector.validity, start, end);
  switch (vector.encoding) {
    case 'fixed': {
      const stride = strideOf(type);
      return fixedVector(type, end - start, validity, vector.values.subarray(start * stride, end * stride));
    }
    case 'bytes':
      return bytesVector(type, validity, vector.offsets.subarray(start, end + 1), vector.bytes);
    case 'dictionary':
      return dictionaryVector(validity, vector.codes.subarray(start, end), vector.dictionary);
    case 'list':
      return listVector(type, validity, vector.offsets.subarray(start, end + 1), vector.elements);
    case 'struct': {
      const fields = vector.fields.map((field) => sliceVector(field, start, end));
      return structVector(type, end - start, validity, fields);
    }
  }
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  return { length: end - start, columns: batch.columns.map((column) => sliceVector(column, start, end)) };
}

/** The batch in pieces of at most `rows` rows. An empty batch has no pieces. */
export function* splitBatch(batch: Batch, rows: number): Generator<Batch> {
  for (let start = 0; start < batch.length; start += rows) {
    yield sliceBatch(batch, start, Math.min(batch.length, start + rows));
  }
}

export function pickColumns(batch: Batch, positions: readonly number[]): Batch {
  return { length: batch.length, columns: positions.map((position) => batch.columns[position]) };
}

export function sliceValidity(validity: Validity, start: number, end: number): Validity {
  if (validity === null) return null;
  if (start % 8 === 0) return validity.subarray(start >> 3, (end + 7) >> 3);
  const shifted = allValid(end - start, heap);
  copyNulls(shifted, 0, validity, start, end - start);
  return shifted;
}
