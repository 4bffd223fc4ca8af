import { corrupt } from '../../errors/corrupt.js';

/**
 * A FlatBuffers table, whose fields are numbered as in its schema. Every read is checked against the buffer's end:
 * the readers of `apache-arrow` are not, so one wrong byte in a length makes them fill the heap.
 */
export class FlatTable {
  readonly #bytes: Buffer;
  readonly #start: number;

  /** `pointer` is where the offset of the table is stored, which for the root is 0. */
  constructor(bytes: Buffer, pointer = 0) {
    this.#bytes = bytes;
    this.#start = pointer + bytes.readUInt32LE(pointer);
  }

  int(field: number, size: 1 | 2 | 4 | 8, absent = 0): number {
    const at = this.#position(field);
    if (at === undefined) return absent;
    return size === 8 ? Number(this.#bytes.readBigInt64LE(at)) : this.#bytes.readIntLE(at, size);
  }

  text(field: number): string {
    const { start, length } = this.#vector(field, 1);
    return this.#bytes.toString('utf8', start, start + length);
  }

  table(field: number): FlatTable | undefined {
    const at = this.#position(field);
    return at === undefined ? undefined : new FlatTable(this.#bytes, at);
  }

  requiredTable(field: number): FlatTable {
    const table = this.table(field);
    if (table === undefined) throw corrupt('part of its metadata is missing');
    return table;
  }

  tables(field: number): FlatTable[] {
    const { start, length } = this.#vector(field, 4);
    return Array.from({ length }, (_, at) => new FlatTable(this.#bytes, start + 4 * at));
  }

  /** A vector of structs that are each `width` 64-bit integers, flattened. */
  longs(field: number, width: number): number[] {
    const { start, length } = this.#vector(field, 8 * width);
    return Array.from({ length: length * width }, (_, at) => Number(this.#bytes.readBigInt64LE(start + 8 * at)));
  }

  #vector(field: number, elementSize: number): { start: number; length: number } {
    const pointer = this.#position(field);
    if (pointer === undefined) return { start: 0, length: 0 };
    const start = pointer + this.#bytes.readUInt32LE(pointer) + 4;
    const length = this.#bytes.readUInt32LE(start - 4);
    if (start + length * elementSize > this.#bytes.length) throw corrupt('a list runs past the end of its metadata');
    return { start, length };
  }

  #position(field: number): number | undefined {
    const directory = this.#start - this.#bytes.readInt32LE(this.#start);
    const entry = 4 + 2 * field;
    const offset = entry < this.#bytes.readUInt16LE(directory) ? this.#bytes.readUInt16LE(directory + entry) : 0;
    return offset === 0 ? undefined : this.#start + offset;
  }
}
