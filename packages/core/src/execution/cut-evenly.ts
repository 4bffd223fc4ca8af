import { type BlockRun, rowsOfRuns } from '../stage/block.js';

/** All workers see all blocks, so rows need not move to be spread evenly, and they keep their order. */
export function cutEvenly(runs: readonly BlockRun[], count: number): BlockRun[][] {
  const total = rowsOfRuns(runs);
  const boundary = (partition: number): number => Math.ceil((partition * total) / count);
  const partitions: BlockRun[][] = Array.from({ length: count }, () => []);
  let partition = 0;
  let done = 0;
  for (const run of runs) {
    for (let { start } = run; start < run.end; ) {
      while (boundary(partition + 1) <= done) partition++;
      const end = Math.min(run.end, start + boundary(partition + 1) - done);
      partitions[partition].push({ block: run.block, start, end });
      done += end - start;
      start = end;
    }
  }
  return partitions;
}
