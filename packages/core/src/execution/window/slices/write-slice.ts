import { INT } from '../../../columnar/data-type.js';
import type { Memory } from '../../../columnar/memory.js';
import { countNulls } from '../../../columnar/validity.js';
import { type Batch, fixedVector, type Vector } from '../../../columnar/vector.js';
import { lookUpFunction } from '../../../functions/registry.js';
import { saveFrames } from '../../../functions/window/aggregate-frames.js';
import { type Block, readRun, wholeBlock } from '../../../stage/block.js';
import { BlockWriter } from '../../../stage/block-writer.js';
import { exported } from '../../../stage/exported.js';
import type { Batches, PartitionContext } from '../../../stage/source.js';
import { holdsValues, packState } from '../../aggregate/accumulators.js';
import { writeBlock } from '../../sinks.js';
import { argumentOf, overFrames, type Rows } from '../sorted-rows.js';
import type { FunctionSpec, WindowSpec } from '../window-spec.js';
import { storedRows } from './stored-rows.js';
import { sortedRowsOf } from './ties.js';

/** The lengths of a slice's first and last runs of some kind. */
export interface OuterRuns {
  readonly first: number;
  readonly last: number;
}

export interface WrittenSlice {
  readonly block: Block;
  /** Its first row and its last. */
  readonly edges: Block;
  /** One row, with a column for each function. */
  readonly summary: Block;
  readonly partitions: OuterRuns;
  readonly peers: OuterRuns;
  /** How many runs of peers its last partition has in it. */
  readonly lastPeers: number;
}

/** Stores sorted rows, if there are any, with what other slices need to know of them. */
export async function writeSlice(
  input: Batches,
  spec: WindowSpec,
  context: PartitionContext,
): Promise<WrittenSlice | undefined> {
  const { memory } = context;
  const block = await writeBlock(input, null, context);
  if (block.rows === 0) return undefined;
  const blockOf = (batches: readonly Batch[]): Block => {
    const writer = new BlockWriter(context);
    for (const batch of batches) writer.append(batch);
    return writer.finish();
  };
  const rows = sortedRowsOf(storedRows([wholeBlock(block)], memory), spec, memory);
  const { partitions } = rows;
  const peers = rows.peers();
  return {
    block,
    edges: blockOf([0, block.rows - 1].flatMap((start) => [...readRun({ block, start, end: start + 1 }, memory)])),
    summary: blockOf([{ length: 1, columns: spec.functions.map((fn) => summarise(fn, rows, memory)) }]),
    partitions: outerRuns(partitions),
    peers: outerRuns(peers),
    lastPeers: peers.length - 1 - peers.indexOf(partitions[partitions.length - 2]),
  };
}

function outerRuns(starts: Int32Array): OuterRuns {
  return { first: starts[1], last: starts[starts.length - 1] - starts[starts.length - 2] };
}

/** An aggregate's state for all the rows, if that is small. For others, how many have a first argument that is not null. */
function summarise(fn: FunctionSpec, rows: Rows, memory: Memory): Vector {
  const { length } = rows;
  if (lookUpFunction(fn.call.name).kind === 'aggregate' && !holdsValues(fn.call))
    return packState(
      overFrames(saveFrames, fn, rows, { starts: Int32Array.of(0), ends: Int32Array.of(length) }, memory),
      1,
    );
  const nulls = fn.args.length === 0 ? 0 : countNulls(argumentOf(fn, 0, rows, memory).validity, length);
  return fixedVector(INT, 1, null, Int32Array.of(length - nulls));
}

export const sliceSink = exported(import.meta.url, writeSlice);
