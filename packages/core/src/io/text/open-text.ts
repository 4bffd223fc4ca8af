import { isAscii } from 'node:buffer';
import { heap } from '../../columnar/memory.js';
import { invalidArgument } from '../../errors/arguments.js';
import { MillraceError } from '../../errors/millrace-error.js';
import type { Job } from '../../stage/job.js';
import { type DataFile, unreadableFile } from '../files/data-file.js';
import { isGzip } from '../files/gzip.js';
import type { Listing } from '../files/list-files.js';
import { describeSignature } from '../files/signature.js';
import { guessEncoding, unicodeEncoding } from './guess-encoding.js';
import { type TextFile, UTF8 } from './text-file.js';
import { TextWindow } from './text-window.js';

/** How far a file is searched for a byte beyond ASCII. One that turns up later reruns the action that meets it. */
const SEARCHED_BYTES = 8 * 2 ** 20;
const SEARCH_WINDOW_BYTES = 256 * 1024;

/** The name under which we know the `encoding` option. */
export async function checkEncoding(encoding: unknown): Promise<string | undefined> {
  if (encoding === undefined) return undefined;
  if (typeof encoding === 'string') {
    if (/^utf-?8(-sig)?$/i.test(encoding)) return UTF8;
    const { default: iconv } = await import('iconv-lite');
    const name = encoding.toLowerCase().replace('_', '-');
    if (iconv.encodingExists(name) && !/^(hex|base64)$/.test(name)) return name;
  }
  throw invalidArgument('encoding', "the name of an encoding, such as 'utf-8', 'utf-16le' or 'windows-1252'", encoding);
}

/** Settles how a file is stored, and refuses one that is not text. A byte-order mark overrules `given`. */
export async function openText(
  { path, name, size, modified }: DataFile,
  format: string,
  given: string | undefined,
  job: Pick<Job, 'warn'>,
): Promise<TextFile> {
  const file = { path, name, size, modified };
  const stored: TextFile = { file, isGzip: isGzip(file), encoding: undefined };
  const window = new TextWindow(stored, 0, size, 0, heap, SEARCH_WINDOW_BYTES);
  try {
    if (!(await window.advance())) return stored;
    const head = window.bytes.subarray(0, window.filled);
    const signature = describeSignature(head);
    if (signature !== undefined) throw unreadableFile(name, `it is not ${format}, but ${signature}.`);
    const unicode = unicodeEncoding(head);
    if (unicode !== undefined || given !== undefined) return { ...stored, encoding: unicode ?? given };
    if (isBinary(head))
      throw unreadableFile(name, `it is not ${format}, but binary data. If it is text, pass its encoding.`);
    const foreign = await findForeignText(window);
    return foreign === undefined ? stored : withGuessedEncoding(stored, await guessEncoding(foreign), job);
  } finally {
    await window.close();
  }
}

export function withGuessedEncoding<T extends TextFile>(text: T, encoding: string, job: Pick<Job, 'warn'>): T {
  if (encoding !== UTF8)
    job.warn(
      `${text.file.name} is not UTF-8, and was read as ${encoding}. If its text looks wrong, pass its encoding.`,
    );
  return { ...text, encoding };
}

async function findForeignText(window: TextWindow): Promise<Buffer | undefined> {
  do {
    // The last character may be cut off, and waits for the next window.
    let end = window.filled;
    for (let back = 1; back <= 3 && !window.isLast; back++)
      if (window.bytes[window.filled - back] >= 0xc0) end = window.filled - back;
    const text = window.bytes.subarray(0, end);
    if (!isAscii(text)) return text;
    window.at = end;
  } while (window.consumed < SEARCHED_BYTES && (await window.advance()));
  return undefined;
}

/** Compressed or random data has about one control character in ten bytes. */
function isBinary(head: Buffer): boolean {
  const sample = head.subarray(0, 4096);
  const controls = sample.filter((byte) => byte < 0x1a && byte !== 1 && (byte < 9 || byte > 13)).length;
  return controls > 2 && 25 * controls > sample.length;
}

/** `lack` completes "it …". */
export function emptySource({ name, files }: Listing, lack: string): MillraceError {
  const subject = files.length === 1 ? files[0].name : `Every file of ${name}`;
  return new MillraceError('UNABLE_TO_INFER_SCHEMA', `${subject} is empty: it ${lack}. Check what wrote it.`);
}
