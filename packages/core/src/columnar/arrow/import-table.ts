import { isAnyArrayBuffer } from 'node:util/types';
import { invalidArgument } from '../../errors/arguments.js';
import { whileReading } from '../../errors/corrupt.js';
import type { Field } from '../data-type.js';
import { bytesOf, heap } from '../memory.js';
import type { Batch } from '../vector.js';
import { type ArrowData, type ArrowField, importSchema } from './arrow-data.js';
import type { Conversion, Decimals } from './conversion.js';
import { firstRows, importVector } from './import-vector.js';
import { IpcLoader } from './ipc-body.js';
import { readIpcLayout } from './ipc-layout.js';

/** A `Table` or `RecordBatch` of any copy of `apache-arrow`, or the bytes of an IPC file or stream. */
export type ArrowInput = { readonly schema: object; readonly numRows: number } | Uint8Array | ArrayBufferLike;

/** A struct array with a child for each column. */
type Chunk = Pick<ArrowData, 'length' | 'children'>;

interface Chunks {
  readonly fields: readonly ArrowField[];
  chunks(): readonly Chunk[];
}

/** The batches refer to the input's memory wherever it has our layout. */
export function importArrow(
  input: ArrowInput,
  decimals: Decimals,
  warn: (message: string) => void,
): { schema: Field[]; batches: Batch[] } {
  const bytes = isAnyArrayBuffer(input) ? new Uint8Array(input) : input;
  const table = ArrayBuffer.isView(bytes) ? undefined : tableChunks(bytes);
  return whileReading('the Arrow data', () => {
    const { fields, chunks } = table ?? ipcChunks(bytesOf(bytes as Uint8Array));
    const schema = importSchema(fields, decimals);
    const conversions = schema.map(({ name }): Conversion => ({ column: name, decimals, memory: heap, warn }));
    const importChunk = ({ length, children }: Chunk): Batch => ({
      length,
      columns: schema.map(({ type }, at) =>
        firstRows(importVector(type, fields[at].type, children[at], conversions[at]), length),
      ),
    });
    return {
      schema,
      batches: chunks()
        .filter(({ length }) => length > 0)
        .map(importChunk),
    };
  });
}

function tableChunks(input: unknown): Chunks {
  const { schema, data } = (input ?? {}) as { schema?: { fields?: ArrowField[] }; data?: Chunk | Chunk[] };
  if (!Array.isArray(schema?.fields) || typeof data !== 'object') {
    throw invalidArgument('The input of fromArrow', 'an Arrow Table or the bytes of an IPC file or stream', input);
  }
  return { fields: schema.fields, chunks: () => (Array.isArray(data) ? data : [data]) };
}

function ipcChunks(bytes: Buffer): Chunks {
  const slice = (position: number, length: number): Buffer => bytes.subarray(position, position + length);
  const { fields, dictionaries, batches } = readIpcLayout({ size: bytes.length, slice });
  const loader = new IpcLoader(fields, dictionaries, slice);
  const all = new Set(fields.keys());
  return {
    fields,
    chunks: () => batches.map((batch) => ({ length: batch.rows, children: loader.load(batch, all, heap) })),
  };
}
