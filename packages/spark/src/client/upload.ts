import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { MillraceError } from '@millrace/core';
import type { Connection } from './connection.js';

const CHUNK_BYTES = 32 * 1024;

/** Has Spark keep the bytes for the session. Gives the hash by which plans name them. */
export async function upload(connection: Connection, bytes: Buffer, signal: AbortSignal): Promise<string> {
  const hash = createHash('sha256').update(bytes).digest('hex');
  const name = `cache/${hash}`;
  const [first, ...rest] = Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, at) => {
    const data = bytes.subarray(at * CHUNK_BYTES, (at + 1) * CHUNK_BYTES);
    return { data, crc: crc32(data) };
  });
  // Spark refuses a chunked artifact of one chunk.
  const opening =
    rest.length === 0
      ? { batch: { artifacts: [{ name, data: first }] } }
      : { beginChunk: { name, totalBytes: bytes.length, numChunks: rest.length + 1, initialChunk: first } };
  const { artifacts } = await connection.upload([opening, ...rest.map((chunk) => ({ chunk }))], signal);
  if (artifacts?.[0].isCrcSuccessful) return hash;
  throw new MillraceError('SPARK_CONNECTION_FAILED', 'Rows were damaged on their way to Spark. Run the action again.');
}
