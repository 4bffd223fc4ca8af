import { type Field, LONG, STRING } from '../../columnar/data-type.js';
import { escapeControls } from '../../errors/escape-controls.js';
import { MillraceError } from '../../errors/millrace-error.js';

export const MODES = ['failFast', 'dropMalformed', 'permissive'] as const;

/** What to do with a malformed record: fail, leave it out, or keep it with nulls for what cannot be read. */
export type Mode = (typeof MODES)[number];

export interface Fault {
  readonly code: string;
  /** Follows "line 3: ". */
  readonly cause: string;
  /** A sentence on what may have led to it, or on the option that settles it. */
  readonly advice: string;
}

export interface Reject extends Fault {
  /** Counted from 0 at the first record of its range. */
  readonly line: number;
  readonly text: string;
}

export const REJECTS_SCHEMA: readonly Field[] = [
  { name: 'file', type: STRING },
  { name: 'line', type: LONG },
  { name: 'cause', type: STRING },
  { name: 'text', type: STRING },
];

export const MALFORMED = 'MALFORMED_RECORD_IN_PARSING';

export const INVALID_TEXT: Fault = {
  code: 'MALFORMED_CHARACTER_CODING',
  cause: 'found bytes that are not valid in the encoding of the file',
  advice: "If the file is not UTF-8, pass its encoding, such as encoding: 'windows-1252'.",
};

export const RECORD_TOO_LONG: Fault = {
  code: 'RECORD_TOO_LARGE',
  cause: 'the record is longer than the limit of 64 MB',
  advice: 'A quote or a bracket that is never closed may have run it into the records after it.',
};

const SHOWN_CHARACTERS = 120;
const LISTED_BYTES = 64 * 1024;

/** A task's account of its malformed records. Only the calling thread can number their lines and word an error. */
export class RejectLog {
  count = 0;
  /** The first; with `keepsAll`, every one; and after `stop`, the one that ended the task. */
  readonly rejects: Reject[] = [];
  isStopped = false;
  /** Bytes that are not UTF-8, from a file whose encoding was still unknown. */
  foreignText: Uint8Array | undefined;
  readonly mode: Mode;
  readonly #keepsAll: boolean;
  readonly #stopsAtForeignText: boolean;

  constructor(mode: Mode, { keepsAll = false, stopsAtForeignText = false } = {}) {
    this.mode = mode;
    this.#keepsAll = keepsAll;
    this.#stopsAtForeignText = stopsAtForeignText;
  }

  /** `record` has no line end. In `failFast` mode this throws. */
  add(fault: Fault, line: number, record: Buffer): void {
    if (fault === INVALID_TEXT && this.#stopsAtForeignText) this.foreignText = new Uint8Array(record);
    if (this.mode === 'failFast' || this.foreignText !== undefined) throw this.stop(fault, line, record);
    if (this.count++ === 0 || this.#keepsAll) this.rejects.push(toReject(fault, line, record));
  }

  /** The error with which to end the task, in any mode. */
  stop(fault: Fault, line: number, record: Buffer): MillraceError {
    this.isStopped = true;
    this.rejects.splice(0, this.rejects.length, toReject(fault, line, record));
    return new MillraceError(fault.code, fault.cause);
  }
}

function toReject(fault: Fault, line: number, record: Buffer): Reject {
  return { ...fault, line, text: record.toString('utf8', 0, LISTED_BYTES) };
}

export function rejectError(
  file: string,
  line: number,
  { code, cause, advice, text }: Omit<Reject, 'line'>,
): MillraceError {
  const modes =
    code === MALFORMED || code === INVALID_TEXT.code
      ? " To go on without such rows, pass mode: 'dropMalformed'; to keep them with nulls, mode: 'permissive'."
      : '';
  const shown = text === '' ? '' : `\n  | ${excerpt(text)}`;
  return new MillraceError(code, `${file}, line ${line}: ${cause}.${shown}\n${(advice + modes).trim()}`.trimEnd());
}

export function rejectWarning(mode: Mode, count: number, file: string, line: number, { cause }: Reject): string {
  const rows = `${count} malformed ${count === 1 ? 'row' : 'rows'}`;
  const done = mode === 'permissive' ? `Kept ${rows}, with nulls` : `Dropped ${rows}`;
  return `${done}. The first is in ${file}, line ${line}: ${cause}. df.rejects() lists them all.`;
}

/** The start of a text from a file, on one line and safe to print on a terminal. */
export function excerpt(text: string, length = SHOWN_CHARACTERS): string {
  return escapeControls(text.slice(0, length)) + (text.length > length ? '…' : '');
}
