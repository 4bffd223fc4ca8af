import { createRequire } from 'node:module';
import zlib from 'node:zlib';
import type { ZSTDDecoder } from 'zstddec';
import { corrupt } from '../../errors/corrupt.js';

/** Fills all of `output`, whose size the file has stated, or throws. */
export type Decompress = (input: Uint8Array, output: Uint8Array) => void;

type Inflate = (input: Uint8Array, options: { maxOutputLength: number; chunkSize: number }) => Uint8Array;

function through(codec: string, inflate: Inflate): Decompress {
  return (input, output) => {
    let inflated: Uint8Array;
    try {
      inflated = inflate(input, { maxOutputLength: output.length + 1, chunkSize: output.length + 64 });
    } catch (thrown) {
      throw corrupt(`${codec} data does not decode: ${(thrown as Error).message}`);
    }
    if (inflated.length !== output.length) throw corrupt(`${codec} data has the wrong length`);
    output.set(inflated);
  };
}

const require = createRequire(import.meta.url);
/** Node has Zstandard from 22.15 on. */
const nativeZstd = (zlib as { zstdDecompressSync?: Inflate }).zstdDecompressSync;

export const decompressGzip = through('gzip', zlib.unzipSync);
export const decompressBrotli = through('Brotli', zlib.brotliDecompressSync);
export const decompressZstd = through('Zstandard', nativeZstd ?? inflateZstd);

/** WebAssembly memory never shrinks, and the decoder does not check that it got what it asked for. */
const MOST_WASM_BYTES = 64 * 2 ** 20;
let wasmZstd: ZSTDDecoder | undefined;

/** On a Node without Zstandard, lets `decompressZstd` use WebAssembly, which is faster but cannot be loaded at once. */
export async function prepareZstd(): Promise<void> {
  if (nativeZstd !== undefined || wasmZstd !== undefined) return;
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  wasmZstd = decoder;
}

function inflateZstd(input: Uint8Array, { maxOutputLength }: Parameters<Inflate>[1]): Uint8Array {
  if (wasmZstd && input.length + maxOutputLength <= MOST_WASM_BYTES) return wasmZstd.decode(input, maxOutputLength);
  return require('fzstd').decompress(input);
}
