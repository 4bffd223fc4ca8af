import { isDeepStrictEqual } from 'node:util';
import * as arrow from 'apache-arrow';
import { FileBlock, Footer } from 'apache-arrow/ipc/metadata/file';
import { RecordBatch as BatchHeader } from 'apache-arrow/ipc/metadata/message';
import { VectorAssembler } from 'apache-arrow/visitor/vectorassembler';
import { exportSchema, exportVector } from '../../columnar/arrow/export-table.js';
import { CONTINUATION, FILE_MAGIC, readIpcLayout } from '../../columnar/arrow/ipc-layout.js';
import { bytesOf } from '../../columnar/memory.js';
import { whileReading } from '../../errors/corrupt.js';
import { readSlice } from '../files/data-file.js';
import type { Encoder, EncoderSettings, Piece } from '../write/encoder.js';

/** The sizes of a record batch's two halves. */
type Sizes = readonly [metadata: number, body: number];

const END_OF_STREAM = bytesOf(Int32Array.of(CONTINUATION, 0));

/** An IPC file is a stream between two magics, with an index at its end. A `.arrows` file is the stream alone. */
export function createEncoder({ fields, extension }: EncoderSettings): Encoder<Sizes> {
  const schema = exportSchema(arrow, fields);
  const isStream = extension === 'arrows';
  const header = Buffer.concat([Buffer.from(isStream ? '' : `${FILE_MAGIC}\0\0`), frame(arrow.Message.from(schema))]);
  const footer = (pieces: readonly Piece<Sizes>[]): Buffer => {
    if (isStream) return END_OF_STREAM;
    const blocks = pieces.map(({ position, entry }) => new FileBlock(...entry, position));
    const index = Footer.encode(new Footer(schema, arrow.MetadataVersion.V5, blocks, []));
    return Buffer.concat([END_OF_STREAM, index, bytesOf(Int32Array.of(index.length)), Buffer.from(FILE_MAGIC)]);
  };
  return {
    header,
    footer,
    encode({ length, columns }, write, memory) {
      const arrays = columns.map((column, at) => exportVector(arrow, schema.fields[at].type, column, memory));
      const { nodes, buffers, bufferRegions, byteLength } = VectorAssembler.assemble(
        arrays.map((data) => new arrow.Vector([data])),
      );
      const metadata = frame(arrow.Message.from(new BatchHeader(length, nodes, bufferRegions, null), byteLength));
      write(metadata);
      for (const buffer of buffers) {
        write(bytesOf(buffer));
        write(paddingAfter(buffer.byteLength));
      }
      return [metadata.length, byteLength];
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

function frame(message: arrow.Message): Buffer {
  const bytes = arrow.Message.encode(message);
  const padding = paddingAfter(bytes.length);
  return Buffer.concat([bytesOf(Int32Array.of(CONTINUATION, bytes.length + padding.length)), bytes, padding]);
}

function paddingAfter(size: number): Uint8Array {
  return new Uint8Array(-size & 7);
}
