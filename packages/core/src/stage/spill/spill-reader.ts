import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { unpackBits } from '../../columnar/arrow/import-vector.js';
import { type Memory, type NumberArray, type NumberArrayClass, zeroed } from '../../columnar/memory.js';
import { sliceValidity } from '../../columnar/slice.js';
import {
  arrayClassOf,
  type Batch,
  bytesVector,
  fixedVector,
  listVector,
  strideOf,
  structVector,
  type Vector,
} from '../../columnar/vector.js';
import { lostSpillFile, spillFailure } from '../../errors/spill.js';
import { PAGE_BYTES, type SpilledVector, type SpillFile } from './spilled.js';

/** Rows `start` up to `end` of a spilled batch's columns. Every page that they touch is checked. */
export function readSpilled(
  file: SpillFile,
  columns: readonly SpilledVector[],
  start: number,
  end: number,
  memory: Memory,
): Batch {
  if (columns.length === 0) return { length: end - start, columns: [] };
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file.path, 'r');
    const reader = new PageReader(file, descriptor, memory);
    return { length: end - start, columns: columns.map((column) => reader.vector(column, start, end)) };
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw lostSpillFile(file.path, 'is missing');
    throw code === 'EIO' ? discard(file) : spillFailure(file.path, thrown);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A damaged file is removed, so that whoever would use it next sees at once that it is gone. */
function discard({ path }: SpillFile): Error {
  rmSync(path, { force: true });
  return lostSpillFile(path, 'is damaged');
}

class PageReader {
  readonly #file: SpillFile;
  readonly #descriptor: number;
  readonly #memory: Memory;

  constructor(file: SpillFile, descriptor: number, memory: Memory) {
    this.#file = file;
    this.#descriptor = descriptor;
    this.#memory = memory;
  }

  vector(spilled: SpilledVector, start: number, end: number): Vector {
    const { type, values = 0, children } = spilled;
    const length = end - start;
    const validity = spilled.validity === undefined ? null : this.#bits(spilled.validity, start, end);
    if (spilled.offsets !== undefined) {
      const offsets = this.#array(Int32Array, spilled.offsets, start, end + 1);
      const [first, last] = [offsets[0], offsets[length]];
      if (first > 0) for (let row = 0; row <= length; row++) offsets[row] -= first;
      return type.kind === 'array'
        ? listVector(type, validity, offsets, this.vector(children[0], first, last))
        : bytesVector(type, validity, offsets, this.#array(Uint8Array, values, first, last));
    }
    switch (type.kind) {
      case 'struct': {
        const fields = children.map((child) => this.vector(child, start, end));
        return structVector(type, length, validity, fields);
      }
      case 'null': {
        const zeros = zeroed(Uint8Array, length, this.#memory);
        return fixedVector(type, length, zeros.subarray(0, (length + 7) >> 3), zeros);
      }
      case 'boolean':
        return fixedVector(type, length, validity, unpackBits(this.#bits(values, start, end), 0, length, this.#memory));
      default: {
        const stride = strideOf(type);
        return fixedVector(
          type,
          length,
          validity,
          this.#array(arrayClassOf(type), values, start * stride, end * stride),
        );
      }
    }
  }

  #bits(position: number, start: number, end: number): Uint8Array {
    const skipped = start & ~7;
    const bytes = this.#array(Uint8Array, position, start >> 3, (end + 7) >> 3);
    return sliceValidity(bytes, start - skipped, end - skipped) as Uint8Array;
  }

  #array<T extends NumberArray>(ArrayClass: NumberArrayClass<T>, position: number, start: number, end: number): T {
    if (start === end) return new ArrayClass(0);
    const from = position + start * ArrayClass.BYTES_PER_ELEMENT;
    const to = position + end * ArrayClass.BYTES_PER_ELEMENT;
    const pages = this.#pages(Math.floor(from / PAGE_BYTES), Math.ceil(to / PAGE_BYTES));
    return new ArrayClass(pages.buffer, pages.byteOffset + (from % PAGE_BYTES), end - start);
  }

  #pages(first: number, end: number): Uint8Array {
    const { size, checksums } = this.#file;
    const position = first * PAGE_BYTES;
    const bytes = this.#memory.allocate(Uint8Array, Math.min(size, end * PAGE_BYTES) - position);
    for (let done = 0; done < bytes.length; ) {
      const count = readSync(this.#descriptor, bytes, done, bytes.length - done, position + done);
      if (count === 0) throw discard(this.#file);
      done += count;
    }
    for (let page = first, at = 0; page < end; page++, at += PAGE_BYTES) {
      if ((crc32(bytes.subarray(at, at + PAGE_BYTES)) | 0) !== checksums[page]) throw discard(this.#file);
    }
    return bytes;
  }
}
