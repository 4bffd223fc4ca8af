import { isAscii } from 'node:buffer';
import { isWide } from './data-type.js';
import { readLong } from './long.js';
import { bytesOf } from './memory.js';
import { sliceVector } from './slice.js';
import { isValid } from './validity.js';
import type { Value } from './value.js';
import type { BytesVector, DictionaryVector, FixedVector, ListVector, StructVector, Vector } from './vector.js';

/** Decoding ASCII in one call and cutting it up is much faster than a call for each row. This bounds that one string. */
const MAX_BULK_TEXT_BYTES = 1 << 24;

const decodedEntries = new WeakMap<BytesVector, (Value | undefined)[]>();

/** Every row as a value. Numeric kernels read a vector's arrays instead. */
export function readValues(vector: Vector): Value[] {
  const values = readSlots(vector);
  const { validity } = vector;
  if (validity !== null) for (let row = 0; row < values.length; row++) if (!isValid(validity, row)) values[row] = null;
  return values;
}

function readSlots(vector: Vector): Value[] {
  switch (vector.encoding) {
    case 'fixed':
      return readFixed(vector);
    case 'bytes':
      return readBytes(vector);
    case 'dictionary':
      return readDictionary(vector);
    case 'list':
      return readLists(vector);
    case 'struct':
      return readStructs(vector);
  }
}

function readFixed({ type, length, values }: FixedVector): Value[] {
  const read = new Array<Value>(length);
  if (isWide(type)) for (let row = 0; row < length; row++) read[row] = readLong(values as Int32Array, row);
  else if (type.kind === 'boolean') for (let row = 0; row < length; row++) read[row] = values[row] !== 0;
  else for (let row = 0; row < length; row++) read[row] = values[row];
  return read;
}

function readBytes(vector: BytesVector): Value[] {
  const { length, offsets } = vector;
  const bytes = bytesOf(vector.bytes);
  const read = new Array<Value>(length);
  const first = offsets[0];
  const all = bytes.subarray(first, offsets[length]);
  if (vector.type.kind === 'string' && all.length <= MAX_BULK_TEXT_BYTES && isAscii(all)) {
    const text = all.toString('latin1');
    for (let row = 0; row < length; row++) read[row] = text.slice(offsets[row] - first, offsets[row + 1] - first);
  } else {
    for (let row = 0; row < length; row++) read[row] = readEntry(vector, bytes, row);
  }
  return read;
}

function readEntry({ type, offsets }: BytesVector, bytes: Buffer, row: number): Value {
  const start = offsets[row];
  const end = offsets[row + 1];
  return type.kind === 'string' ? bytes.toString('utf8', start, end) : new Uint8Array(bytes.subarray(start, end));
}

function readDictionary({ length, validity, codes, dictionary }: DictionaryVector): Value[] {
  let entries = decodedEntries.get(dictionary);
  if (entries === undefined) {
    entries = dictionary.length <= length ? readBytes(dictionary) : new Array(dictionary.length);
    decodedEntries.set(dictionary, entries);
  }
  const bytes = bytesOf(dictionary.bytes);
  const read = new Array<Value>(length);
  for (let row = 0; row < length; row++) {
    if (!isValid(validity, row)) continue;
    const code = codes[row];
    entries[code] ??= readEntry(dictionary, bytes, code);
    read[row] = entries[code];
  }
  return read;
}

function readLists({ length, offsets, elements }: ListVector): Value[] {
  const first = offsets[0];
  const all = readValues(sliceVector(elements, first, offsets[length]));
  const read = new Array<Value>(length);
  for (let row = 0; row < length; row++) read[row] = all.slice(offsets[row] - first, offsets[row + 1] - first);
  return read;
}

function readStructs({ length, fields }: StructVector): Value[] {
  const columns = fields.map(readValues);
  const read = new Array<Value>(length);
  for (let row = 0; row < length; row++) read[row] = columns.map((column) => column[row]);
  return read;
}
