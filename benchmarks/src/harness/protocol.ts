// An engine's process reads one JSON request a line on stdin, and answers each with one JSON line on stdout.
// Nothing in that is particular to Node, so a peer may be written in any language.
import type { Checksum } from './checksum.js';

export interface Requests {
  /** Loads whatever the work starts from. */
  open: { readonly version: string };
  /** Drops the last result, then does the work once. */
  run: { readonly seconds: number };
  /** Reads the peak of resident memory first, so that checking the last result does not count. */
  finish: Answer & { readonly peakBytes: number };
}

export interface Request {
  readonly kind: keyof Requests;
  readonly input?: unknown;
}

export type Reply = Requests[keyof Requests] | { readonly error: string };

export interface Answer {
  /** Absent where engines cannot be expected to agree to the digit, as with models. */
  readonly checksum?: Checksum;
  /** Shown beside the time: a model's accuracy, say. */
  readonly note?: string;
}
