import { MillraceError } from './millrace-error.js';

export const MAX_NESTING = 200;
/** `a + b + c` is a tree as deep as the chain is long, and later steps recurse through it. */
export const MAX_OPERATOR_DEPTH = 500;
export const MAX_COLUMNS = 10_000;

/** `what` is the subject of the message: "The query", "The type". */
export function checkNesting(depth: number, what: string): void {
  if (depth <= MAX_NESTING) return;
  throw new MillraceError('NESTING_TOO_DEEP', `${what} is nested deeper than the limit of ${MAX_NESTING} levels.`);
}

export function checkColumnCount(count: number, what: string): void {
  if (count <= MAX_COLUMNS) return;
  throw new MillraceError('TOO_MANY_COLUMNS', `${what} has ${count} columns, over the limit of 10,000.`);
}
