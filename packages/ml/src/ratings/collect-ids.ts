import {
  type Block,
  exported,
  type Field,
  type Job,
  streamRuns,
  type TaskContext,
  type Vector,
  wholeBlock,
} from '@millrace/core/extend';
import { checkIds } from './check-values.js';
import { countPassTasks } from './compressed-rows.js';
import { IdCollector } from './id-collector.js';
import type { Ids } from './ids.js';

/** A column of some blocks. */
export interface BlockColumn extends Field {
  readonly position: number;
}

/** A column of ids, and any more that should be numbered with them. */
export interface IdColumn extends BlockColumn {
  readonly extra?: Vector;
}

export function countBlockRows(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { rows }) => sum + rows, 0);
}

/** At most `count` runs of blocks, in order, with about as many rows each. */
export function groupBlocks(blocks: readonly Block[], count: number): Block[][] {
  const total = countBlockRows(blocks);
  const groups = Array.from({ length: count }, (): Block[] => []);
  let before = 0;
  for (const block of blocks) {
    if (block.rows > 0) groups[Math.floor((count * (before + block.rows / 2)) / total)].push(block);
    before += block.rows;
  }
  return groups.filter((group) => group.length > 0);
}

/** Checks the ids of each column, and numbers the distinct ones. */
export async function collectIds(job: Job, blocks: readonly Block[], columns: readonly IdColumn[]): Promise<Ids[]> {
  const parts = await job.runStage({
    name: 'find ids',
    task: exported(import.meta.url, findDistinctIds),
    common: columns.map(({ name, type, position }) => ({ name, type, position })),
    inputs: groupBlocks(blocks, countPassTasks(job, countBlockRows(blocks))),
    rows: countBlockRows(blocks),
    lifetime: 'job',
  });
  const inputs = columns.map(({ name, type, extra }, at) => ({
    column: { name, type },
    vectors: [...parts.map((part) => part[at]), ...(extra === undefined ? [] : [extra])],
  }));
  // Sorting an id takes about as long as reading ten rows.
  const rows = 10 * inputs.flatMap(({ vectors }) => vectors).reduce((sum, { length }) => sum + length, 0);
  return job.runStage({ name: 'number ids', task: exported(import.meta.url, numberIds), common: null, inputs, rows });
}

export function findDistinctIds(blocks: Block[], columns: readonly BlockColumn[], context: TaskContext): Vector[] {
  const scratch = context.scratch();
  return columns.map(({ name, type, position }) => {
    const collector = new IdCollector(type, context.memory);
    for (const batch of streamRuns(blocks.map(wholeBlock), scratch, [position])) {
      checkIds(batch.columns[0], name);
      collector.add(batch.columns[0], scratch);
    }
    return collector.toVector(context.shared);
  });
}

export function numberIds(
  { column, vectors }: { column: Field; vectors: Vector[] },
  _: null,
  { memory, shared }: TaskContext,
): Ids {
  const collector = new IdCollector(column.type, memory);
  for (const vector of vectors) collector.add(vector, memory);
  return collector.toIds(shared);
}
