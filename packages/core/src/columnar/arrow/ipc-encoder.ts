import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';
import type { Field } from '../data-type.js';
import { bytesOf, type Memory } from '../memory.js';
import type { Batch } from '../vector.js';
import { exportSchema, exportVector } from './export-table.js';
import { CONTINUATION } from './ipc-layout.js';

/** A task finds out in the middle of a loop that it must spill, so the library is loaded at once and not awaited. */
const load = createRequire(import.meta.url);

export const END_OF_STREAM = bytesOf(Int32Array.of(CONTINUATION, 0));

/** Where the parts of a record batch lie. Nodes and regions are in the order of a walk down the schema. */
export interface EncodedBatch {
  readonly metadataBytes: number;
  readonly bodyBytes: number;
  readonly nodes: readonly { readonly nullCount: number }[];
  readonly regions: readonly { readonly offset: number }[];
}

/** Makes the messages of an Arrow IPC stream. */
export class IpcEncoder {
  readonly #arrow: typeof Arrow = load('apache-arrow');
  readonly #schema: Arrow.Schema;

  constructor(fields: readonly Field[]) {
    this.#schema = exportSchema(this.#arrow, fields);
  }

  schema(): Buffer {
    return this.#frame(this.#arrow.Message.from(this.#schema));
  }

  batch({ length, columns }: Batch, write: (bytes: Uint8Array) => void, memory: Memory): EncodedBatch {
    const arrow = this.#arrow;
    const { VectorAssembler }: typeof import('apache-arrow/visitor/vectorassembler') = load(
      'apache-arrow/visitor/vectorassembler',
    );
    const { RecordBatch }: typeof import('apache-arrow/ipc/metadata/message') = load(
      'apache-arrow/ipc/metadata/message',
    );
    const arrays = columns.map((column, at) => exportVector(arrow, this.#schema.fields[at].type, column, memory));
    const { nodes, buffers, bufferRegions, byteLength } = VectorAssembler.assemble(
      arrays.map((data) => new arrow.Vector([data])),
    );
    const metadata = this.#frame(arrow.Message.from(new RecordBatch(length, nodes, bufferRegions, null), byteLength));
    write(metadata);
    for (const buffer of buffers) {
      write(bytesOf(buffer));
      write(paddingAfter(buffer.byteLength));
    }
    return { metadataBytes: metadata.length, bodyBytes: byteLength, nodes, regions: bufferRegions };
  }

  /** What makes a stream into a file: the size of each batch's metadata and body, and its position. */
  fileIndex(batches: readonly (readonly [metadata: number, body: number, position: number])[]): Uint8Array {
    const { FileBlock, Footer }: typeof import('apache-arrow/ipc/metadata/file') = load(
      'apache-arrow/ipc/metadata/file',
    );
    const blocks = batches.map((sizes) => new FileBlock(...sizes));
    return Footer.encode(new Footer(this.#schema, this.#arrow.MetadataVersion.V5, blocks, []));
  }

  #frame(message: Arrow.Message): Buffer {
    const bytes = this.#arrow.Message.encode(message);
    const padding = paddingAfter(bytes.length);
    return Buffer.concat([bytesOf(Int32Array.of(CONTINUATION, bytes.length + padding.length)), bytes, padding]);
  }
}

function paddingAfter(size: number): Uint8Array {
  return new Uint8Array(-size & 7);
}
