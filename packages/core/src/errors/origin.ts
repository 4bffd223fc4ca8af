import { MillraceError } from './millrace-error.js';

/** A place in a query's text. */
export interface Origin {
  readonly text: string;
  readonly offset: number;
}

const CONTEXT_WIDTH = 60;
const located = new WeakSet<MillraceError>();

/** An error whose message ends with the line of the query, and a caret under the place. */
export function errorAt(code: string, message: string, { text, offset }: Origin): MillraceError {
  const before = text.slice(0, offset).split('\n');
  const lead = before[before.length - 1];
  const shownLead = (lead.length > CONTEXT_WIDTH ? `…${lead.slice(-CONTEXT_WIDTH)}` : lead).replaceAll('\t', ' ');
  const [rest] = text.slice(offset, offset + CONTEXT_WIDTH).split(/\r?\n/);
  const excerpt = `  | ${shownLead}${rest}\n  | ${' '.repeat([...shownLead].length)}^`;
  const error = new MillraceError(code, `${message}\nAt line ${before.length}, column ${lead.length + 1}:\n${excerpt}`);
  located.add(error);
  return error;
}

/** Runs `work`, and points any error that has no place yet at `origin`. */
export function withOrigin<T>(origin: Origin | undefined, work: () => T): T {
  if (origin === undefined) return work();
  try {
    return work();
  } catch (error) {
    throw error instanceof MillraceError && !located.has(error) ? errorAt(error.code, error.message, origin) : error;
  }
}
