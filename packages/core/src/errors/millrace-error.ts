/** Every error that Millrace throws. `code` is stable, and is Spark's error condition where Spark has one. */
export class MillraceError extends Error {
  override readonly name = 'MillraceError';
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** A broken invariant: our fault, never the user's. */
export function internalError(what: string, cause?: unknown): MillraceError {
  return new MillraceError('INTERNAL_ERROR', `${what}. This is a bug in Millrace; please report it.`, { cause });
}

export function unsupported(feature: string, advice = ''): MillraceError {
  return new MillraceError('UNSUPPORTED_FEATURE', `Millrace does not support ${feature}. ${advice}`.trim());
}
