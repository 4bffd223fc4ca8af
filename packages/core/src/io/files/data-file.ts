import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { MillraceError } from '../../errors/millrace-error.js';

/** A file as it was when it was listed. It is plain data, so a task can be given it. */
export interface DataFile {
  /** Absolute. */
  readonly path: string;
  /** For messages: the path as the user gave it. */
  readonly name: string;
  readonly size: number;
  readonly modified: number;
}

/** Node refuses to read 2 GB in one call. */
const MAX_READ_BYTES = 2 ** 30;

export function unreadableFile(name: string, cause: string): MillraceError {
  return new MillraceError('FAILED_READ_FILE', `Cannot read ${name}: ${cause}`);
}

/** The error for a failed system call on a path. */
export function fileSystemError(name: string, thrown: unknown): MillraceError {
  const { code, message } = thrown as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return new MillraceError('PATH_NOT_FOUND', `${name} does not exist. Check the path and the working directory.`);
  return unreadableFile(name, code === 'EACCES' ? 'permission is denied.' : `${message}.`);
}

/** Reads a file at any position, in any thread, and fails if it is no longer the file that was listed. */
export class OpenFile {
  readonly file: DataFile;
  readonly #descriptor: number;

  constructor(file: DataFile) {
    this.file = file;
    this.#descriptor = this.#attempt(() => openSync(file.path, 'r'));
  }

  /** Fills `target` from `position` on, as far as the file goes, and gives the number of bytes read. */
  read(target: Uint8Array, position: number): number {
    const wanted = Math.max(0, Math.min(target.length, this.file.size - position));
    return this.#attempt(() => {
      let done = 0;
      for (let count = 1; count > 0 && done < wanted; done += count) {
        count = readSync(this.#descriptor, target, done, Math.min(wanted - done, MAX_READ_BYTES), position + done);
      }
      // Checked after the read, so that no byte of a later version is ever handed on.
      const { size, mtimeMs } = fstatSync(this.#descriptor);
      if (done < wanted || size !== this.file.size || mtimeMs !== this.file.modified) throw this.#changed('changed');
      return done;
    });
  }

  /** Up to `length` bytes, in an array of their own. */
  slice(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, this.file.size - position)));
    this.read(bytes, position);
    return bytes;
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (thrown) {
      if (thrown instanceof MillraceError) throw thrown;
      const isGone = (thrown as NodeJS.ErrnoException).code === 'ENOENT';
      throw isGone ? this.#changed('been removed') : fileSystemError(this.file.name, thrown);
    }
  }

  #changed(how: string): MillraceError {
    return new MillraceError(
      'FILE_CHANGED',
      `${this.file.name} has ${how} since the frame was made from it. Once nothing is writing to it, read it again.`,
    );
  }
}

/** Up to `length` bytes of a file, as they are stored. */
export function readSlice(file: DataFile, position: number, length: number): Buffer {
  const open = new OpenFile(file);
  try {
    return open.slice(position, length);
  } finally {
    open.close();
  }
}
