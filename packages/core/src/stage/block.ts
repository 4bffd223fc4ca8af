import { existsSync } from 'node:fs';
import type { Arena } from '../columnar/arena.js';
import { heap, type Memory } from '../columnar/memory.js';
import { sliceBatch } from '../columnar/slice.js';
import type { Batch, BytesVector, Vector } from '../columnar/vector.js';
import { decodeMessage } from './message.js';
import { readSpilled } from './spill/spill-reader.js';
import type { SpilledBatch, SpillFile } from './spill/spilled.js';

/** Batches in shared memory or on disk, behind a handle that is cheap to send: only a reader unpacks their layout. */
export interface Block {
  readonly rows: number;
  /** As `byteSize` counts them, for all columns. */
  readonly bytes: number;
  readonly layout: Uint8Array;
  /** An empty view of each buffer that `layout` refers to. */
  readonly buffers: readonly Uint8Array[];
  /** Its spill file, if it has one. */
  readonly path?: string;
  /** The positions of the only columns that readers are given, if not all. */
  readonly picked?: readonly number[];
}

/** A dictionary is described once, and its users hold its number in its place. Spilled batches follow the others. */
export interface Layout {
  readonly dictionaries: readonly BytesVector[];
  readonly batches: readonly Batch[];
  readonly spilled: { readonly file: SpillFile; readonly batches: readonly SpilledBatch[] } | undefined;
}

/** A block's rows from `start` up to `end`. */
export interface BlockRun {
  readonly block: Block;
  readonly start: number;
  readonly end: number;
}

export function wholeBlock(block: Block): BlockRun {
  return { block, start: 0, end: block.rows };
}

export function rowsOfRuns(runs: readonly BlockRun[]): number {
  return runs.reduce((rows, { start, end }) => rows + end - start, 0);
}

/** An estimate, which takes all of a block's rows to be of one size. */
export function bytesOfRuns(runs: readonly BlockRun[]): number {
  return runs.reduce((bytes, { block, start, end }) => bytes + ((end - start) * block.bytes) / (block.rows || 1), 0);
}

/** Some of a block's columns, in the same memory. */
export function pickBlockColumns(block: Block, positions: readonly number[]): Block {
  return { ...block, picked: positions.map((position) => block.picked?.[position] ?? position) };
}

export function isLost({ path }: Block): boolean {
  return path !== undefined && !existsSync(path);
}

/** All of a small block at once. Read one that may be large with `streamRuns`. */
export function readBlock(block: Block): readonly Batch[] {
  return [...readRun(wholeBlock(block), heap)];
}

/** A batch is valid until the next is asked for, since `scratch` is reset then. `columns` are positions. */
export function* streamRuns(runs: readonly BlockRun[], scratch: Arena, columns?: readonly number[]): Generator<Batch> {
  for (const run of runs) {
    for (const batch of readRun(run, scratch, columns)) {
      yield batch;
      scratch.reset();
    }
  }
}

/** What is on disk is read into `memory`. */
export function* readRun(
  { block, start, end }: BlockRun,
  memory: Memory,
  columns?: readonly number[],
): Generator<Batch> {
  const { batches, spilled } = layoutOf(block);
  const positions = columns ? pickBlockColumns(block, columns).picked : block.picked;
  const pick = <Column>(all: readonly Column[]): readonly Column[] => positions?.map((at) => all[at]) ?? all;
  let first = 0;
  for (let at = 0; first < end; at++) {
    const onDisk = spilled?.batches[at - batches.length];
    const { length } = onDisk ?? batches[at];
    const [from, to] = [Math.max(0, start - first), Math.min(length, end - first)];
    first += length;
    if (from >= to) continue;
    yield spilled && onDisk
      ? readSpilled(spilled.file, pick(onDisk.columns), from, to, memory)
      : sliceBatch({ length, columns: pick(batches[at].columns) }, from, to);
  }
}

const unpacked = new WeakMap<Block, Layout>();

function layoutOf(block: Block): Layout {
  let layout = unpacked.get(block);
  if (layout === undefined) {
    const buffers = block.buffers.map((view) => view.buffer as SharedArrayBuffer);
    const stored = decodeMessage<Layout>({ packed: new Uint8Array(block.layout), buffers });
    const batches = stored.batches.map(({ length, columns }) => ({
      length,
      columns: columns.map((column) => linkDictionaries(column, stored.dictionaries)),
    }));
    layout = { ...stored, batches };
    unpacked.set(block, layout);
  }
  return layout;
}

function linkDictionaries(vector: Vector, dictionaries: readonly BytesVector[]): Vector {
  switch (vector.encoding) {
    case 'dictionary':
      return { ...vector, dictionary: dictionaries[vector.dictionary as unknown as number] };
    case 'list':
      return { ...vector, elements: linkDictionaries(vector.elements, dictionaries) };
    case 'struct':
      return { ...vector, fields: vector.fields.map((field) => linkDictionaries(field, dictionaries)) };
    default:
      return vector;
  }
}
