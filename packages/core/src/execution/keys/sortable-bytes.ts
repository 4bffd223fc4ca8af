import { buildVector } from '../../columnar/build-vector.js';
import { BINARY, type DataType, isWide } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import type { Value } from '../../columnar/value.js';
import type { BytesVector, Vector } from '../../columnar/vector.js';

// A value starts with PRESENT or is just NULL, and a list or text ends with END, which is below both.
const END = 0;
const NULL = 1;
const PRESENT = 2;

const number = new DataView(new ArrayBuffer(8));

/** Arrays and structs as bytes that are equal, and ordered, just as the values are. Keys then need no nested case. */
export function sortableBytes(vector: Vector, memory: Memory): BytesVector {
  const encoded = readValues(vector).map((value) => {
    if (value === null) return null;
    const bytes: number[] = [];
    append(bytes, vector.type, value);
    return Uint8Array.from(bytes);
  });
  return buildVector(BINARY, encoded, memory) as BytesVector;
}

function append(bytes: number[], type: DataType, value: Value): void {
  bytes.push(value === null ? NULL : PRESENT);
  if (value === null) return;
  if (type.kind === 'array') {
    for (const element of value as Value[]) append(bytes, type.element, element);
    bytes.push(END);
  } else if (type.kind === 'struct') {
    for (const [at, field] of type.fields.entries()) append(bytes, field.type, (value as Value[])[at]);
  } else if (type.kind === 'string' || type.kind === 'binary') {
    for (const byte of typeof value === 'string' ? Buffer.from(value) : (value as Uint8Array)) {
      if (byte <= 1) bytes.push(1);
      bytes.push(byte <= 1 ? byte + 1 : byte);
    }
    bytes.push(END);
  } else {
    appendNumber(bytes, type, value as number | bigint | boolean);
  }
}

function appendNumber(bytes: number[], type: DataType, value: number | bigint | boolean): void {
  let flip = 0;
  if (isWide(type)) number.setBigInt64(0, BigInt(value));
  else if (Number.isNaN(value)) number.setBigInt64(0, 0x7ff8n << 48n);
  else {
    number.setFloat64(0, Math.abs(Number(value)));
    if (Number(value) < 0) flip = 0xff;
  }
  for (let at = 0; at < 8; at++) bytes.push(number.getUint8(at) ^ (at === 0 ? 0x80 : 0) ^ flip);
}
