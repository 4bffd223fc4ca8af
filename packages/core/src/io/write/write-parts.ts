import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { concatBatches } from '../../columnar/concat.js';
import type { Memory } from '../../columnar/memory.js';
import { pickColumns, sliceVector, splitBatch } from '../../columnar/slice.js';
import { takeBatch } from '../../columnar/take.js';
import { isValid } from '../../columnar/validity.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { Batches, PartitionContext } from '../../stage/source.js';
import type { Encoder, Piece } from './encoder.js';
import { FolderSorter } from './folder-names.js';
import { FORMATS } from './formats.js';
import type { WritePlan } from './options.js';
import { writeFailure } from './write-errors.js';

export interface PartsSpec {
  readonly plan: WritePlan;
  /** Where the tasks put their files. Only those that a task reports are kept, so it may be run again. */
  readonly folder: string;
}

/** A file that a task has written: a whole part, or for an output of one file, nothing but pieces. */
export interface Part {
  readonly path: string;
  /** Its `key=value` folders, each with a slash after it. */
  readonly folders: string;
  size: number;
  readonly pieces: Piece[];
}

/** The rows of one piece: a row group of Parquet, a record batch of Arrow. */
const PIECE_ROWS = 131_072;
const STEP_ROWS = PIECE_ROWS / 8;
/** Rows wait until they fill a piece, or until those of all folders take this much memory. */
const WAITING_BYTES = 16 * 2 ** 20;

export async function writeParts(
  input: Batches,
  { plan, folder }: PartsSpec,
  context: PartitionContext,
): Promise<Part[]> {
  const { createEncoder } = await FORMATS[plan.format].load();
  const encoder = createEncoder(plan.settings, (message) => context.warn(message));
  const sorter = new FolderSorter(plan.keys);
  const [held, scratch] = [context.scratch(), context.scratch()];
  const parts = new Map<string, Part>();
  const waiting = new Map<string, Batch[]>();
  let [rows, bytes] = [0, 0];

  const hold = (folders: string, copy: Batch): void => {
    if (!waiting.has(folders)) waiting.set(folders, []);
    waiting.get(folders)?.push(copy);
  };
  const flush = (): void => {
    for (const [folders, batches] of waiting) {
      const path = join(folder, `${context.partition}-${parts.size}`);
      const part = parts.get(folders) ?? { path, folders, size: 0, pieces: [] };
      parts.set(folders, part);
      scratch.reset();
      appendPiece(part, concatBatches(batches, scratch), encoder, plan, scratch);
    }
    waiting.clear();
    held.reset();
    [rows, bytes] = [0, 0];
  };

  for await (const whole of input) {
    const rowBytes = whole.columns.reduce((total, column) => total + plainSize(column), 0) / whole.length;
    for (const batch of splitBatch(whole, Math.min(STEP_ROWS, Math.ceil(WAITING_BYTES / 8 / rowBytes)))) {
      const stored = pickColumns(batch, plan.stored);
      const keys = plan.keys.map(({ position }) => batch.columns[position]);
      scratch.reset();
      if (keys.length === 0) hold('', concatBatches([stored], held));
      else for (const [name, own] of sorter.sort(keys, batch.length, scratch)) hold(name, takeBatch(stored, own, held));
      rows += batch.length;
      bytes += batch.length * rowBytes;
      if (rows >= PIECE_ROWS * waiting.size || bytes >= WAITING_BYTES) flush();
    }
  }
  flush();
  if (plan.isOneFile) return [...parts.values()];
  for (const part of parts.values()) appendTo(part, plan, (write) => write(encoder.footer(part.pieces)));
  return [...parts.values()].map((part) => ({ ...part, pieces: [] }));
}

function appendPiece(part: Part, batch: Batch, encoder: Encoder, plan: WritePlan, memory: Memory): void {
  appendTo(part, plan, (write) => {
    if (part.size === 0 && !plan.isOneFile) write(encoder.header);
    part.pieces.push({ position: part.size, entry: encoder.encode(batch, write, memory) });
  });
}

/** A file is open only while it is written to, since there may be more folders than descriptors. */
function appendTo(part: Part, plan: WritePlan, produce: (write: (bytes: Uint8Array) => void) => void): void {
  try {
    const descriptor = openSync(part.path, part.size === 0 ? 'w' : 'r+');
    try {
      produce((bytes) => {
        for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, part.size + at);
        part.size += bytes.length;
      });
    } finally {
      closeSync(descriptor);
    }
  } catch (thrown) {
    throw writeFailure(plan.path, thrown);
  }
}

/** About how many bytes a vector takes with its dictionaries decoded. */
function plainSize(vector: Vector): number {
  const { length } = vector;
  switch (vector.encoding) {
    case 'fixed':
      return vector.values.byteLength;
    case 'bytes':
      return 4 * length + vector.offsets[length] - vector.offsets[0];
    case 'dictionary': {
      const { codes, validity } = vector;
      const { offsets } = vector.dictionary;
      let size = 4 * length;
      for (let row = 0; row < length; row++)
        if (isValid(validity, row)) size += offsets[codes[row] + 1] - offsets[codes[row]];
      return size;
    }
    case 'list':
      return 4 * length + plainSize(sliceVector(vector.elements, vector.offsets[0], vector.offsets[length]));
    case 'struct':
      return vector.fields.reduce((total, field) => total + plainSize(field), length);
  }
}
