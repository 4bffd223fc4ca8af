import { type ArrayType, type DataType, isWide, type StructType } from './data-type.js';
import { type Long, writeLong } from './long.js';
import { bytesOf, type Memory } from './memory.js';
import { checkOffset } from './take-bytes.js';
import { allValid, setNull } from './validity.js';
import type { Value } from './value.js';
import {
  allocateValues,
  bytesVector,
  fixedVector,
  listVector,
  structVector,
  type Validity,
  type Vector,
} from './vector.js';

/** Shorter text is copied in JavaScript, which beats a native call. */
const SHORT_TEXT = 48;

/** A vector of values that already have the given type. */
export function buildVector(type: DataType, values: readonly Value[], memory: Memory): Vector {
  const validity = buildValidity(values, memory);
  switch (type.kind) {
    case 'string':
      return buildText(type, values as (string | null)[], validity, memory);
    case 'binary':
      return buildBinary(type, values as (Uint8Array | null)[], validity, memory);
    case 'array':
      return buildList(type, values as (Value[] | null)[], validity, memory);
    case 'struct':
      return buildStruct(type, values as (Value[] | null)[], validity, memory);
    default:
      return buildFixed(type, values, validity, memory);
  }
}

function buildValidity(values: readonly Value[], memory: Memory): Validity {
  const first = values.indexOf(null);
  if (first < 0) return null;
  const validity = allValid(values.length, memory);
  for (let row = first; row < values.length; row++) if (values[row] === null) setNull(validity, row);
  return validity;
}

function buildFixed(type: DataType, values: readonly Value[], validity: Validity, memory: Memory): Vector {
  const { length } = values;
  const slots = allocateValues(type, length, memory);
  if (isWide(type))
    for (let row = 0; row < length; row++) writeLong(slots as Int32Array, row, (values[row] ?? 0) as Long);
  else for (let row = 0; row < length; row++) slots[row] = Number(values[row]);
  return fixedVector(type, length, validity, slots);
}

function buildOffsets<T>(values: readonly (T | null)[], sizeOf: (value: T) => number, memory: Memory): Int32Array {
  const offsets = memory.allocate(Int32Array, values.length + 1);
  let total = 0;
  offsets[0] = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value !== null) total += sizeOf(value);
    offsets[row + 1] = total;
  }
  checkOffset(total);
  return offsets;
}

function utf8Length(text: string): number {
  if (text.length > SHORT_TEXT) return Buffer.byteLength(text);
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= text.charCodeAt(at);
  return bits < 0x80 ? text.length : Buffer.byteLength(text);
}

function buildText(type: DataType, values: readonly (string | null)[], validity: Validity, memory: Memory): Vector {
  const offsets = buildOffsets(values, utf8Length, memory);
  const bytes = memory.allocate(Uint8Array, offsets[values.length]);
  const buffer = bytesOf(bytes);
  for (let row = 0; row < values.length; row++) {
    const text = values[row];
    if (text === null) continue;
    const start = offsets[row];
    const size = offsets[row + 1] - start;
    if (size !== text.length || size > SHORT_TEXT) buffer.write(text, start, size);
    else for (let at = 0; at < size; at++) bytes[start + at] = text.charCodeAt(at);
  }
  return bytesVector(type, validity, offsets, bytes);
}

function buildBinary(
  type: DataType,
  values: readonly (Uint8Array | null)[],
  validity: Validity,
  memory: Memory,
): Vector {
  const offsets = buildOffsets(values, (value) => value.length, memory);
  const bytes = memory.allocate(Uint8Array, offsets[values.length]);
  for (const [row, value] of values.entries()) if (value !== null) bytes.set(value, offsets[row]);
  return bytesVector(type, validity, offsets, bytes);
}

function buildList(type: ArrayType, lists: readonly (Value[] | null)[], validity: Validity, memory: Memory): Vector {
  const offsets = buildOffsets(lists, (list) => list.length, memory);
  const elements: Value[] = [];
  for (const list of lists) if (list !== null) for (const element of list) elements.push(element);
  return listVector(type, validity, offsets, buildVector(type.element, elements, memory));
}

function buildStruct(type: StructType, rows: readonly (Value[] | null)[], validity: Validity, memory: Memory): Vector {
  const valuesAt = (position: number): Value[] => rows.map((row) => (row === null ? null : row[position]));
  const fields = type.fields.map((field, position) => buildVector(field.type, valuesAt(position), memory));
  return structVector(type, rows.length, validity, fields);
}
