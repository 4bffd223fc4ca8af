import { expect } from 'vitest';

/** Matches a MillraceError with this code, and with these words in its message. */
export function failure(code: string, words = '') {
  return expect.objectContaining({ name: 'MillraceError', code, message: expect.stringContaining(words) });
}
