import { bytesOf } from '../../columnar/memory.js';

/** Reads bytes in order. To go past their end is a `RangeError`, which `whileReading` reports as corruption. */
export class ByteCursor {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  /** Moves on, and gives the position before. */
  skip(length: number): number {
    const start = this.at;
    if (!(length >= 0 && start + length <= this.bytes.length)) throw new RangeError('a value runs past its end');
    this.at += length;
    return start;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.at);
  }

  /** Bytes that follow their count, which takes four. */
  takeCounted(): Uint8Array {
    return this.take(bytesOf(this.take(4)).readUInt32LE(0));
  }

  /** Seven bits a byte, lowest first. Exact up to 2^53. */
  varint(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** A varint whose lowest bit is its sign. */
  zigzag(): number {
    const value = this.varint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }
}
