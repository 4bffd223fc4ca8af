import type { MillraceError } from '../../errors/millrace-error.js';
import { rejectError } from './malformed.js';
import type { RangeNote } from './range-pass.js';
import type { RecordFile, TextRange } from './text-file.js';

export const DEFAULT_PARTITION_BYTES = 8 * 2 ** 20;
const SAMPLE_PIECES = 48;
const SAMPLE_BYTES = 6 * 2 ** 20;
const SMALLEST_PIECE = 16 * 1024;

/** Every record of the given files, in ranges of equal size within each. */
export function cutRanges(files: readonly RecordFile[], chosen: Iterable<number>, partitionBytes: number): TextRange[] {
  return [...chosen].flatMap((file) => {
    const { size } = files[file].file;
    const count = files[file].isSplittable ? Math.ceil(size / partitionBytes) : 1;
    const edge = (at: number): number => (at === count ? size : Math.floor((at * size) / count));
    return Array.from({ length: count }, (_, at) => rangeOf(files, file, edge(at), edge(at + 1)));
  });
}

/** Short ranges from the start to the end of every file, and how much to read of a file that cannot be split. */
export function sampleRanges(files: readonly RecordFile[]): { ranges: TextRange[]; budget: number } {
  const total = files.reduce((sum, { file }) => sum + file.size, 0);
  const pieceBytes = Math.max(SMALLEST_PIECE, Math.floor(SAMPLE_BYTES / Math.max(SAMPLE_PIECES, files.length)));
  const ranges = files.flatMap(({ file: { size }, isSplittable }, file) => {
    const count = Math.max(1, Math.round((SAMPLE_PIECES * size) / total));
    if (!isSplittable || size <= count * pieceBytes) return [rangeOf(files, file, 0, size)];
    return Array.from({ length: count }, (_, at) => {
      const start = Math.floor((at * (size - pieceBytes)) / Math.max(1, count - 1));
      return rangeOf(files, file, start, start + pieceBytes);
    });
  });
  return { ranges, budget: Math.max(pieceBytes, SAMPLE_BYTES / files.length) };
}

function rangeOf(files: readonly RecordFile[], file: number, start: number, end: number): TextRange {
  return { file, start, end, skip: start === 0 ? files[file].skip : undefined };
}

/** Where a range's first record truly is. */
export interface Origin {
  readonly skip: number;
  readonly line: number;
}

/** Follows consecutive ranges in order: where each one ended is where the next must have started. */
export class RangeChain {
  readonly #files: readonly RecordFile[];
  readonly #ranges: readonly TextRange[];
  readonly #origins: (Origin | undefined)[] = [];

  constructor(files: readonly RecordFile[], ranges: readonly TextRange[]) {
    this.#files = files;
    this.#ranges = ranges;
  }

  /** Unknown only after a range that was never read. */
  originOf(index: number): Origin | undefined {
    const { file, start } = this.#ranges[index];
    const { skip, firstLine } = this.#files[file];
    return start === 0 ? { skip, line: firstLine } : this.#origins[index];
  }

  /** The range to read in place of one that guessed wrong, or else nothing. */
  correct(index: number, note: RangeNote | undefined): TextRange | undefined {
    const origin = this.originOf(index);
    if (origin && note && note.skip !== origin.skip) return { ...this.#ranges[index], skip: origin.skip };
    this.#origins[index + 1] = origin && note?.next && { skip: note.next.skip, line: origin.line + note.next.lines };
    return undefined;
  }

  /** The file and line of a record, given its line within the range. */
  locate(index: number, line: number): [file: string, line: number] {
    return [this.#files[this.#ranges[index].file].file.name, (this.originOf(index)?.line ?? Number.NaN) + line];
  }

  /** The same in words. The lines of a sample's piece are not known. */
  place(index: number, lineInRange: number): string {
    const [file, line] = this.locate(index, lineInRange);
    return Number.isNaN(line) ? `${file}, after byte ${this.#ranges[index].start}` : `${file}, line ${line}`;
  }

  /** The error for the first malformed record of a task that had started in the right place. */
  firstError(index: number, note: RangeNote | undefined): MillraceError | undefined {
    return note?.firstReject && rejectError(...this.locate(index, note.firstReject.line), note.firstReject);
  }

  throwIfStopped(index: number, note: RangeNote | undefined): void {
    if (note?.isStopped) throw this.firstError(index, note);
  }
}
