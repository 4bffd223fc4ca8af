import { dirname } from 'node:path';
import { MillraceError } from './millrace-error.js';

/** The engine answers it by running the action again, so users meet it only if files go on disappearing. */
export function lostSpillFile(path: string, how: 'is missing' | 'is damaged'): MillraceError {
  return new MillraceError(
    'SPILL_FILE_LOST',
    `The temporary file ${path} ${how}. Check the disk and whatever cleans that folder, or choose another tempDir.`,
  );
}

/** Explains a failed system call on a spill file. Any other error is passed on as it is. */
export function spillFailure(path: string, thrown: unknown): unknown {
  const { syscall, code, message } = (thrown ?? {}) as NodeJS.ErrnoException;
  if (syscall === undefined) return thrown;
  const tempDir = dirname(dirname(path));
  return code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG'
    ? new MillraceError(
        'TEMP_DISK_FULL',
        `The disk of ${tempDir} is full (${code}), and the job does not fit in memoryLimit. Free some space, choose another tempDir, or raise memoryLimit.`,
      )
    : new MillraceError(
        'TEMP_DIR_UNUSABLE',
        `The job does not fit in memoryLimit, and cannot use ${tempDir} for the rest: ${message}. Choose another tempDir, or raise memoryLimit.`,
      );
}
