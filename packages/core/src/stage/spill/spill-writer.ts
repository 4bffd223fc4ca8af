import { writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { END_OF_STREAM, type EncodedBatch, IpcEncoder } from '../../columnar/arrow/ipc-encoder.js';
import type { DataType } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import type { Batch } from '../../columnar/vector.js';
import { spillFailure } from '../../errors/spill.js';
import type { TempFile } from '../task.js';
import { PAGE_BYTES, type SpilledBatch, type SpilledVector, type SpillFile } from './spilled.js';

export class SpillWriter {
  readonly #file: TempFile;
  readonly #encoder: IpcEncoder;
  readonly #checksums: number[] = [];
  #size = 0;

  constructor(file: TempFile, types: readonly DataType[]) {
    this.#file = file;
    this.#encoder = new IpcEncoder(types.map((type, at) => ({ name: `c${at}`, type })));
    this.#write(this.#encoder.schema());
  }

  append(batch: Batch, scratch: Memory): SpilledBatch {
    const start = this.#size;
    const encoded = this.#encoder.batch(batch, (bytes) => this.#write(bytes), scratch);
    const locate = locator(encoded, start + encoded.metadataBytes);
    return { length: batch.length, columns: batch.columns.map(({ type }) => locate(type)) };
  }

  finish(memory: Memory): SpillFile {
    this.#write(END_OF_STREAM);
    const checksums = memory.allocate(Int32Array, this.#checksums.length);
    checksums.set(this.#checksums);
    return { path: this.#file.path, size: this.#size, checksums };
  }

  #write(bytes: Uint8Array): void {
    const { descriptor, path } = this.#file;
    try {
      for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
    } catch (thrown) {
      throw spillFailure(path, thrown);
    }
    for (let at = 0; at < bytes.length; ) {
      const page = Math.floor(this.#size / PAGE_BYTES);
      const piece = bytes.subarray(at, at + (page + 1) * PAGE_BYTES - this.#size);
      this.#checksums[page] = crc32(piece, (this.#checksums[page] ?? 0) >>> 0) | 0;
      this.#size += piece.length;
      at += piece.length;
    }
  }
}

/** A function to call for each column in turn, which takes that column's nodes and regions. */
function locator({ nodes, regions }: EncodedBatch, body: number): (type: DataType) => SpilledVector {
  let node = 0;
  let region = 0;
  const next = (): number => body + regions[region++].offset;
  return function locate(type): SpilledVector {
    const { nullCount } = nodes[node++];
    if (type.kind === 'null') return { type, children: [] };
    const bitmap = next();
    const validity = nullCount > 0 ? bitmap : undefined;
    switch (type.kind) {
      case 'string':
      case 'binary':
        return { type, validity, offsets: next(), values: next(), children: [] };
      case 'array':
        return { type, validity, offsets: next(), children: [locate(type.element)] };
      case 'struct':
        return { type, validity, children: type.fields.map((field) => locate(field.type)) };
      default:
        return { type, validity, values: next(), children: [] };
    }
  };
}
