import { type Decoded, type Shape, type StructShape, Wire, wireTypeOf } from '../thrift.js';

export function encodeStruct<S extends StructShape>(shape: S, struct: Decoded<S>): Uint8Array {
  const bytes: number[] = [];
  put(bytes, shape, struct);
  return Uint8Array.from(bytes);
}

function put(bytes: number[], shape: Shape, value: unknown): void {
  if (shape === 'i32' || shape === 'i64') {
    const integer = value as number;
    putVarint(bytes, integer < 0 ? -2 * integer - 1 : 2 * integer);
  } else if (shape === 'binary' || shape === 'text') {
    const content = typeof value === 'string' ? Buffer.from(value) : (value as Uint8Array);
    putVarint(bytes, content.length);
    for (const byte of content) bytes.push(byte);
  } else if (Array.isArray(shape)) {
    const list = value as readonly unknown[];
    bytes.push((Math.min(list.length, 15) << 4) | wireTypeOf(shape[0]));
    if (list.length >= 15) putVarint(bytes, list.length);
    for (const element of list) put(bytes, shape[0], element);
  } else if (shape !== 'bool') {
    putFields(bytes, shape as StructShape, value as Record<string, unknown>);
  }
}

/** A shape lists its fields in the order of their ids, never more than 15 apart. */
function putFields(bytes: number[], shape: StructShape, struct: Record<string, unknown>): void {
  let previous = 0;
  for (const [name, [id, fieldShape]] of Object.entries(shape)) {
    const value = struct[name];
    if (value === undefined) continue;
    bytes.push(((id - previous) << 4) | (value === false ? Wire.False : wireTypeOf(fieldShape)));
    put(bytes, fieldShape, value);
    previous = id;
  }
  bytes.push(0);
}

function putVarint(bytes: number[], value: number): void {
  let rest = value;
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes.push((rest % 0x80) | 0x80);
  bytes.push(rest);
}
