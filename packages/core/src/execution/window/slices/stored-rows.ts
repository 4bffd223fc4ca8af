import { concatVectors } from '../../../columnar/concat.js';
import type { Memory } from '../../../columnar/memory.js';
import { type BlockRun, readRun, rowsOfRuns } from '../../../stage/block.js';
import { remembered } from '../remembered.js';
import type { Rows } from '../sorted-rows.js';

/** The runs must have at least one row between them. */
export function storedRows(runs: readonly BlockRun[], memory: Memory): Rows {
  const column = remembered((position: number) => {
    const parts = runs.flatMap((run) => [...readRun(run, memory, [position])].map(({ columns }) => columns[0]));
    return parts.length === 1 ? parts[0] : concatVectors(parts, memory);
  });
  return { length: rowsOfRuns(runs), column };
}
