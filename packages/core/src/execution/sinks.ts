import type { Block } from '../stage/block.js';
import { BlockWriter } from '../stage/block-writer.js';
import { exported } from '../stage/exported.js';
import type { Batches, PartitionContext } from '../stage/source.js';
import { type SinkCall, sinkCall } from './pipeline-task.js';

export async function writeBlock(input: Batches, _: null, context: PartitionContext): Promise<Block> {
  const writer = new BlockWriter(context);
  for await (const batch of input) writer.append(batch);
  return writer.finish();
}

export const blockSink: SinkCall<Block> = {
  ...sinkCall(exported(import.meta.url, writeBlock), null),
  takesAnySize: true,
};
