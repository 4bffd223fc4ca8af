import { constants, statSync } from 'node:fs';
import { copyFile, open, rm } from 'node:fs/promises';
import type { Encoder, Resumed } from './encoder.js';
import type { WritePlan } from './options.js';
import { unwritable } from './write-errors.js';
import type { Part } from './write-parts.js';

const COPY_BYTES = 2 ** 20;

/** The file that an append starts from. */
export interface Base extends Resumed<unknown> {
  readonly path: string;
  /** Fails if another writer has been at the file, whose rows would now be lost. */
  checkUnchanged(): void;
}

export async function resumeFile(plan: WritePlan, path: string, encoder: Encoder): Promise<Base> {
  const { size, mtimeMs, ino } = statSync(path);
  const file = { path, name: plan.path, size, modified: mtimeMs };
  const resumed = size === 0 ? { size, pieces: [] } : await encoder.resume(file);
  if (resumed === undefined) {
    const names = plan.settings.fields.map(({ name }) => name).join(', ');
    throw unwritable(
      plan.path,
      `it does not hold the columns ${names} as they would be written, so rows cannot be appended. ` +
        "Read it, use unionByName, and write with mode: 'overwrite'",
    );
  }
  const checkUnchanged = (): void => {
    const now = statSync(path);
    if (now.size === size && now.mtimeMs === mtimeMs && now.ino === ino) return;
    throw unwritable(plan.path, 'it changed while rows were appended. Append one job at a time, or to a folder');
  };
  return { ...resumed, path, checkUnchanged };
}

/** Makes one file of the tasks' pieces. Each part is removed once it is copied, so the disk holds little twice. */
export async function joinParts(
  path: string,
  base: Base | undefined,
  parts: readonly Part[],
  encoder: Encoder,
  signal: AbortSignal,
): Promise<void> {
  if (base !== undefined) await copyFile(base.path, path, constants.COPYFILE_FICLONE);
  const output = await open(path, base === undefined ? 'w' : 'r+');
  const pieces = [...(base?.pieces ?? [])];
  let size = base?.size ?? 0;
  const write = async (bytes: Uint8Array): Promise<void> => {
    for (let at = 0; at < bytes.length; )
      at += (await output.write(bytes, at, bytes.length - at, size + at)).bytesWritten;
    size += bytes.length;
  };
  try {
    await output.truncate(size);
    await write(size === 0 ? encoder.header : (base?.joint ?? new Uint8Array(0)));
    const buffer = Buffer.allocUnsafe(COPY_BYTES);
    for (const part of parts) {
      for (const { position, entry } of part.pieces) pieces.push({ position: size + position, entry });
      const input = await open(part.path);
      try {
        for (let read = await input.read(buffer); read.bytesRead > 0; read = await input.read(buffer)) {
          signal.throwIfAborted();
          await write(buffer.subarray(0, read.bytesRead));
        }
      } finally {
        await input.close();
      }
      await rm(part.path);
    }
    await write(encoder.footer(pieces));
  } finally {
    await output.close();
  }
}
