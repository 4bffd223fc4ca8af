// Batches that have no room in memory go to a file in Arrow's IPC stream format. Their block keeps the position of each
// buffer, so that a reader fetches just the columns and rows that it wants, and a checksum of each page of the file.
import type { DataType } from '../../columnar/data-type.js';

/** Small, since a task after a shuffle reads only a few kilobytes of each buffer. */
export const PAGE_BYTES = 2048;

export interface SpillFile {
  readonly path: string;
  readonly size: number;
  readonly checksums: Int32Array;
}

/** Positions in the file. */
export interface SpilledVector {
  readonly type: DataType;
  readonly validity?: number;
  readonly offsets?: number;
  readonly values?: number;
  readonly children: readonly SpilledVector[];
}

export interface SpilledBatch {
  readonly length: number;
  readonly columns: readonly SpilledVector[];
}
