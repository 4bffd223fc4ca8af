import { randomBytes } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isAbandoned, ownerName } from './owner.js';

const PREFIX = 'millrace-';
/** A folder that was being removed when its process was killed ends in `-gone`. */
const NAME = /^millrace-\w+-[0-9a-f]{16}(-gone)?$/;

/** A path for a folder of this process that nobody can guess. */
export function newTempPath(tempDir: string): string {
  return resolve(tempDir, `${PREFIX}${ownerName()}-${randomBytes(8).toString('hex')}`);
}

/** Removes such folders of processes that were killed. It never rejects: what is left is for the next sweep. */
export async function sweepTempDir(tempDir: string): Promise<void> {
  for (const name of await readdir(tempDir).catch(() => [])) {
    if (!NAME.test(name)) continue;
    const folder = resolve(tempDir, name);
    if (isAbandoned(folder, name.slice(PREFIX.length))) await rm(folder, { recursive: true }).catch(() => {});
  }
}
