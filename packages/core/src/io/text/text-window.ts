import { isAscii, isUtf8 } from 'node:buffer';
import { bytesOf, type Memory } from '../../columnar/memory.js';
import { CR, isLineEnd, LF } from '../values/ascii.js';
import { type TextFile, UTF8 } from './text-file.js';
import { MAX_RECORD_BYTES, TextStream } from './text-stream.js';

/** Small enough to be still in the processor's cache when it is parsed. */
const WINDOW_BYTES = 2 ** 20;
const SMALLEST_READ = 4096;
/** The longest record, its line end, and the byte that shows a CR to stand alone. */
const LARGEST_WINDOW = MAX_RECORD_BYTES + 3;

/** Slides over a range of a file. A parser moves `at` past whole records, then asks for more with `advance`. */
export class TextWindow {
  /** One byte longer than what is read into it, which leaves room for a last line end. */
  bytes: Buffer;
  at: number;
  filled = 0;
  /** Just after the last whole line. A scan for a line end that starts before this needs no other bound. */
  linesEnd = 0;
  /** No record of this range starts here or later. */
  rangeEnd = Number.POSITIVE_INFINITY;
  /** Nothing follows `filled` in the file, and a line end precedes it. */
  isLast = false;
  /** Whether every record in the window is known to be valid UTF-8. */
  isValid = true;
  /** Whether valid UTF-8 beyond ASCII has passed through. */
  sawUtf8 = false;
  readonly #stream: TextStream;
  readonly #memory: Memory;
  #passed = 0;

  constructor(text: TextFile, start: number, end: number, skip: number, memory: Memory, size = WINDOW_BYTES) {
    this.#stream = new TextStream(text, start, end);
    this.#memory = memory;
    const isStoredAsIs = !text.isGzip && (text.encoding ?? UTF8) === UTF8;
    const expected = isStoredAsIs ? this.#stream.remaining : text.isGzip ? size : 3 * this.#stream.remaining;
    this.bytes = bytesOf(memory.allocate(Uint8Array, Math.min(size, expected + SMALLEST_READ) + 1));
    this.at = skip;
  }

  /** The bytes of UTF-8 from the start of the range to `at`. */
  get consumed(): number {
    return this.#passed + this.at;
  }

  /** Whether the record at `at` has filled the largest window and still not ended. */
  get isOverLimit(): boolean {
    return this.filled - this.at >= LARGEST_WINDOW && this.at < this.rangeEnd;
  }

  /** Drops what has been parsed and reads on. Gives false once no record of the range is left. */
  async advance(): Promise<boolean> {
    do {
      if (this.at >= this.rangeEnd) return false;
      this.#makeRoom();
      await this.#fill();
    } while (this.at >= Math.min(this.filled, this.rangeEnd));
    this.#validate();
    return true;
  }

  close(): Promise<void> {
    return this.#stream.close();
  }

  #makeRoom(): void {
    const dropped = Math.min(this.at, this.filled);
    const { bytes } = this;
    if (2 * (this.filled - dropped) > bytes.length && bytes.length <= LARGEST_WINDOW)
      this.bytes = bytesOf(this.#memory.allocate(Uint8Array, Math.min(4 * bytes.length, LARGEST_WINDOW + 1)));
    bytes.copy(this.bytes, 0, dropped, this.filled);
    this.#passed += dropped;
    this.at -= dropped;
    this.filled -= dropped;
    this.rangeEnd -= dropped;
  }

  async #fill(): Promise<void> {
    const { bytes } = this;
    const isPastRange = Number.isFinite(this.rangeEnd);
    if (isPastRange) this.#stream.extend();
    // Past the range, only the rest of one record is wanted.
    const goal = Math.min(bytes.length - 1, isPastRange ? 4 * this.filled + SMALLEST_READ : bytes.length);
    let count = 1;
    while (count > 0 && this.filled < goal) {
      count = await this.#stream.read(bytes.subarray(this.filled, goal));
      this.filled += count;
    }
    this.isLast = count === 0 && this.#stream.reachesFileEnd;
    if (this.isLast && this.filled > 0 && !isLineEnd(bytes[this.filled - 1])) bytes[this.filled++] = LF;
    if (count === 0 && !isPastRange) this.rangeEnd = this.filled;
    // Parsers look one byte past a CR. A CR that was read last may yet be the first half of CRLF.
    bytes[this.filled] = 0;
    let end = count > 0 && bytes[this.filled - 1] === CR ? this.filled - 1 : this.filled;
    while (end > 0 && !isLineEnd(bytes[end - 1])) end--;
    this.linesEnd = end;
  }

  #validate(): void {
    let end = this.filled;
    while (end > this.at && this.bytes[end - 1] >= 0x80) end--;
    const fresh = this.bytes.subarray(this.at, end);
    const isPlain = isAscii(fresh);
    this.isValid = isPlain || isUtf8(fresh);
    this.sawUtf8 ||= this.isValid && !isPlain;
  }
}

/** The start of a file as UTF-8: a window of `size` bytes that has been filled once, and closed. */
export async function readHead(text: TextFile, size: number, memory: Memory): Promise<TextWindow> {
  const window = new TextWindow(text, 0, text.file.size, 0, memory, size);
  try {
    await window.advance();
    return window;
  } finally {
    await window.close();
  }
}

/** The length of the byte-order mark, which every encoding has turned into that of UTF-8. */
export function markLength({ bytes, filled }: TextWindow): number {
  let length = 0;
  while (length + 3 <= filled && bytes.readUIntBE(length, 3) === 0xefbbbf) length += 3;
  return length;
}
