import { Arena } from '../../columnar/arena.js';
import { buildVector } from '../../columnar/build-vector.js';
import type { Field } from '../../columnar/data-type.js';
import { heap } from '../../columnar/memory.js';
import { pickColumns, splitBatch } from '../../columnar/slice.js';
import type { Value } from '../../columnar/value.js';
import type { Batch } from '../../columnar/vector.js';
import { type Block, BlockWriter, readBlock } from '../../stage/block.js';
import { exported } from '../../stage/exported.js';
import type { DataSource, Scan } from '../../stage/source.js';

const PARTITION_ROWS = 1 << 17;

export function readBlockColumns(block: Block, columns: readonly number[]): Batch[] {
  return readBlock(block).map((batch) => pickColumns(batch, columns));
}

/** A partition for each block. */
export function scanBlocks(blocks: readonly Block[], columns: readonly number[]): Scan<Block, readonly number[]> {
  const partitions = blocks.map((block) => ({ input: block, rows: block.rows }));
  return { reader: exported(import.meta.url, readBlockColumns), common: columns, partitions };
}

/** A source of rows that the calling thread holds. They are copied, so their owner may change them afterwards. */
export function batchSource(description: string, schema: readonly Field[], batches: Iterable<Batch>): DataSource {
  const context = { shared: new Arena((bytes) => new Uint8Array(new SharedArrayBuffer(bytes))), memory: heap };
  const writers = [new BlockWriter(context)];
  for (const batch of batches) {
    for (const piece of splitBatch(batch, PARTITION_ROWS)) {
      if (writers[writers.length - 1].rows >= PARTITION_ROWS) writers.push(new BlockWriter(context));
      writers[writers.length - 1].append(piece);
    }
  }
  const blocks = writers.map((writer) => writer.finish());
  const estimatedRows = blocks.reduce((total, block) => total + block.rows, 0);
  return { description, schema, estimatedRows, open: ({ columns }) => scanBlocks(blocks, columns) };
}

/** Each row holds values of the schema's types, in its order. */
export function valuesSource(schema: readonly Field[], rows: readonly (readonly Value[])[]): DataSource {
  const columns = schema.map(({ type }, at) => buildVector(type, rows.map((row) => row[at]), heap));
  return batchSource('values', schema, [{ length: rows.length, columns }]);
}
