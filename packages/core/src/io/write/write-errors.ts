import { MillraceError } from '../../errors/millrace-error.js';

const CAUSES = new Map([
  ['ENOSPC', 'the disk is full. Free some space, or write elsewhere'],
  ['EDQUOT', 'the disk quota is used up. Free some space, or write elsewhere'],
  ['EFBIG', 'the file is larger than the system allows. Write a folder of parts'],
  ['EACCES', 'permission is denied. The folder above it must be writable too'],
  ['EROFS', 'the file system is read-only. Write elsewhere'],
  ['ENOTDIR', 'part of the path is a file, not a folder'],
  ['EBUSY', 'it is in use, or is a mount point. Close it, or write to a folder inside it'],
  ['EXDEV', 'it is a mount point. Write to a folder inside it'],
  ['ENAMETOOLONG', 'the name of a file or of a partitionBy folder is too long'],
]);

export function unwritable(path: string, cause: string): MillraceError {
  return new MillraceError('TASK_WRITE_FAILED', `Cannot write ${path}: ${cause}.`);
}

/** Explains a failed system call. Any other error is passed on as it is. */
export function writeFailure(path: string, thrown: unknown): unknown {
  const { syscall, code = '', message } = (thrown ?? {}) as NodeJS.ErrnoException;
  return syscall === undefined ? thrown : unwritable(path, CAUSES.get(code) ?? message);
}
