import { MillraceError } from './millrace-error.js';

/** For a decoder, which does not know where its bytes came from: `whileReading` adds that. */
export function corrupt(cause: string): MillraceError {
  return new MillraceError('FAILED_READ_FILE', `it is corrupt or cut off (${cause}). Download or write it again.`);
}

/** Runs a decoder, and names `source` in its errors. A read beyond the end of a buffer counts as corruption. */
export function whileReading<T>(source: string, decode: () => T): T {
  try {
    return decode();
  } catch (thrown) {
    const error = thrown instanceof RangeError && !/allocation/.test(thrown.message) ? corrupt(thrown.message) : thrown;
    if (!(error instanceof MillraceError) || error.code === 'FILE_CHANGED' || /^Cannot read/.test(error.message)) {
      throw error;
    }
    throw new MillraceError(error.code, `Cannot read ${source}: ${error.message}`, { cause: thrown });
  }
}
