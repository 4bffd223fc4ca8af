import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MillraceError } from '@millrace/core';
import { invalidArgument } from '@millrace/core/extend';

export function checkPath(path: string): void {
  if (typeof path !== 'string' || path === '') throw invalidArgument('The path of a model', 'a string', path);
}

/**
 * Writes beside `path` and then renames, so that whenever the process dies, `path` is whole: the old file or the new.
 * It replaces only what is empty or starts with `magic`.
 */
export async function replaceFile(path: string, magic: Buffer, pieces: Iterable<Uint8Array>): Promise<void> {
  checkPath(path);
  const temporary = join(dirname(path), `.millrace-${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await makeWay(path, magic);
    await writeFile(temporary, pieces, { flag: 'wx', flush: true });
    await rename(temporary, path);
  } catch (error) {
    // The first error is the one to report, whether or not a file is left to remove.
    await rm(temporary, { force: true }).catch(() => {});
    if (error instanceof MillraceError) throw error;
    const message = `Could not save the model to ${path} (${(error as Error).message}).`;
    throw new MillraceError('MODEL_WRITE_FAILED', `${message} Check the folder and its free space.`, { cause: error });
  }
}

async function makeWay(path: string, magic: Buffer): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing === undefined) return;
  if (existing.isDirectory() && (await readdir(path)).length === 0) return rmdir(path);
  if (existing.isFile() && (existing.size === 0 || (await startsWith(path, magic)))) return;
  const message = `${path} exists and is not a Millrace model, so it was left alone.`;
  throw new MillraceError('PATH_ALREADY_EXISTS', `${message} Remove it, or choose another path.`);
}

async function startsWith(path: string, magic: Buffer): Promise<boolean> {
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(magic.length))).buffer.equals(magic);
  } finally {
    await file.close();
  }
}
