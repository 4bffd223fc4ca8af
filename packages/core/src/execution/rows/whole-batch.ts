import { concatBatches } from '../../columnar/concat.js';
import type { Memory } from '../../columnar/memory.js';
import { retainBatch } from '../../columnar/retain.js';
import type { Batch } from '../../columnar/vector.js';
import type { Batches } from '../../stage/source.js';

/** All of a stream as one batch, or none if it has no rows. `memory` must last for the task. */
export async function wholeBatch(input: Batches, memory: Memory): Promise<Batch[]> {
  const batches: Batch[] = [];
  for await (const batch of input) if (batch.length > 0) batches.push(retainBatch(batch, memory));
  return batches.length > 1 ? [concatBatches(batches, memory)] : batches;
}
