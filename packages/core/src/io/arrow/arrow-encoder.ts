import { isDeepStrictEqual } from 'node:util';
import { END_OF_STREAM, IpcEncoder } from '../../columnar/arrow/ipc-encoder.js';
import { FILE_MAGIC, readIpcLayout } from '../../columnar/arrow/ipc-layout.js';
import { bytesOf } from '../../columnar/memory.js';
import { whileReading } from '../../errors/corrupt.js';
import { readSlice } from '../files/data-file.js';
import type { Encoder, EncoderSettings, Piece } from '../write/encoder.js';

/** The sizes of a record batch's two halves. */
type Sizes = readonly [metadata: number, body: number];

/** An IPC file is a stream between two magics, with an index at its end. A `.arrows` file is the stream alone. */
export function createEncoder({ fields, extension }: EncoderSettings): Encoder<Sizes> {
  const encoder = new IpcEncoder(fields);
  const isStream = extension === 'arrows';
  const header = Buffer.concat([Buffer.from(isStream ? '' : `${FILE_MAGIC}\0\0`), encoder.schema()]);
  const footer = (pieces: readonly Piece<Sizes>[]): Buffer => {
    if (isStream) return END_OF_STREAM;
    const index = encoder.fileIndex(pieces.map(({ position, entry }) => [...entry, position]));
    return Buffer.concat([END_OF_STREAM, index, bytesOf(Int32Array.of(index.length)), Buffer.from(FILE_MAGIC)]);
  };
  return {
    header,
    footer,
    encode(batch, write, memory) {
      const { metadataBytes, bodyBytes } = encoder.batch(batch, write, memory);
      return [metadataBytes, bodyBytes];
    },
    async resume(file) {
      const slice = (position: number, length: number): Buffer => readSlice(file, position, length);
      const old = whileReading(file.name, () => readIpcLayout({ size: file.size, slice }));
      const empty = Buffer.concat([header, footer([])]);
      const ours = readIpcLayout({ size: empty.length, slice: (at, length) => empty.subarray(at, at + length) });
      if (!isDeepStrictEqual(old.fields, ours.fields) || slice(0, 4).compare(header, 0, 4) !== 0) return undefined;
      const pieces = old.batches.map(
        ({ start, body, size }): Piece<Sizes> => ({ position: start, entry: [body - start, size] }),
      );
      return { size: old.batches.reduce((end, { body, size }) => Math.max(end, body + size), 0), pieces };
    },
  };
}
