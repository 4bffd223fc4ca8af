import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { MillraceError } from '../../errors/millrace-error.js';
import { type DataFile, OpenFile, readSlice, unreadableFile } from './data-file.js';

const CHUNK_BYTES = 256 * 1024;

/** Goes by the content, since a download is often unpacked and keeps its name. */
export function isGzip(file: DataFile): boolean {
  const [first, second] = readSlice(file, 0, 2);
  return first === 0x1f && second === 0x8b;
}

/** The content of a gzip file, in pieces. */
export async function* inflate(file: DataFile): AsyncGenerator<Buffer> {
  const packed = Readable.from(storedChunks(file), { highWaterMark: 1 });
  try {
    // A failure of either stream surfaces in the iteration, which leaves the callback nothing to do.
    yield* pipeline(packed, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (thrown) {
    if (thrown instanceof MillraceError) throw thrown;
    const { code, message } = thrown as NodeJS.ErrnoException;
    const fault = code === 'Z_BUF_ERROR' ? 'cut off' : 'corrupt';
    throw unreadableFile(file.name, `the gzip data is ${fault} (${message}). Download or write the file again.`);
  }
}

function* storedChunks(file: DataFile): Generator<Buffer> {
  const open = new OpenFile(file);
  try {
    for (let at = 0; at < file.size; at += CHUNK_BYTES) yield open.slice(at, CHUNK_BYTES);
  } finally {
    open.close();
  }
}
