import { createWriteStream, mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { MillraceError } from '@millrace/core';
import yauzl from 'yauzl';

/** The largest edition unpacks to about 1.5 GB. */
const MOST_BYTES = 4e9;
const MOST_ENTRIES = 1000;

/**
 * Unpacks into a new `folder`. yauzl refuses names that lead out of it, and entries longer than they claim to be.
 * Every entry is written as a plain file, so no link can lead out either.
 */
export async function unzip(archive: string, folder: string): Promise<void> {
  try {
    const zip = await yauzl.openPromise(archive);
    let bytes = 0;
    for await (const entry of zip.eachEntry()) {
      bytes += entry.uncompressedSize;
      if (bytes > MOST_BYTES || zip.entryCount > MOST_ENTRIES) throw new Error('it is far larger than any edition');
      if (entry.fileName.endsWith('/')) continue;
      const path = join(folder, entry.fileName);
      mkdirSync(dirname(path), { recursive: true });
      await pipeline(await zip.openReadStreamPromise(entry), createWriteStream(path, { flags: 'wx' }));
    }
  } catch (error) {
    const message = `Cannot unpack ${basename(archive)}: ${(error as Error).message}. Nothing of it was kept.`;
    throw new MillraceError('DOWNLOAD_FAILED', message, { cause: error });
  }
}
