import { internalError, MillraceError } from './millrace-error.js';

/** An error as plain data. Between threads, an `Error` loses its class and its `code`. */
export interface ErrorRecord {
  readonly code: string;
  readonly message: string;
  readonly stack: string | undefined;
}

export function toErrorRecord(thrown: unknown): ErrorRecord {
  const { code, message } = thrown instanceof MillraceError ? thrown : classify(thrown);
  return { code, message, stack: thrown instanceof Error ? thrown.stack : undefined };
}

export function fromErrorRecord({ code, message, stack }: ErrorRecord): MillraceError {
  const error = new MillraceError(code, message);
  if (stack !== undefined) error.stack = stack;
  return error;
}

function classify(thrown: unknown): MillraceError {
  if (
    thrown instanceof RangeError &&
    /allocation failed|Invalid (typed array|array buffer) length/.test(thrown.message)
  ) {
    return new MillraceError(
      'OUT_OF_MEMORY',
      `A task ran out of memory (${thrown.message}). Select fewer rows or columns.`,
    );
  }
  return internalError(`A task failed with "${String(thrown)}"`);
}
