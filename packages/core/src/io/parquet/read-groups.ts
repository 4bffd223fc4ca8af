import type { Decimals } from '../../columnar/arrow/conversion.js';
import { prepareZstd } from '../../columnar/codecs/libraries.js';
import type { Field } from '../../columnar/data-type.js';
import type { Batch } from '../../columnar/vector.js';
import { whileReading } from '../../errors/corrupt.js';
import type { TaskContext } from '../../stage/task.js';
import { type DataFile, OpenFile } from '../files/data-file.js';
import { conformColumn } from '../files/merge-schemas.js';
import { assemble } from './assemble.js';
import { Codec } from './format.js';
import { LeafReader } from './leaf-reader.js';
import { type Chunk, PageSource } from './page-source.js';
import { type ColumnNode, leavesOf, TOP } from './schema.js';

export interface GroupsInput {
  readonly file: DataFile;
  /** For each column that was asked for; `null` if the file lacks it. */
  readonly nodes: readonly (ColumnNode | null)[];
  /** A chunk for each leaf of those nodes. */
  readonly groups: readonly { readonly rows: number; readonly chunks: readonly Chunk[] }[];
}

export interface GroupsCommon {
  readonly fields: readonly Field[];
  readonly decimals: Decimals;
}

/** A batch ends where a page does, which saves a copy, unless that would make it shorter than the least. */
const LEAST_BATCH_ROWS = 4096;
const MOST_BATCH_ROWS = 65_536;

export async function* readGroups(
  { file, nodes, groups }: GroupsInput,
  { fields, decimals }: GroupsCommon,
  context: TaskContext,
): AsyncGenerator<Batch> {
  if (groups.some(({ chunks }) => chunks.some(({ codec }) => codec === Codec.Zstd))) await prepareZstd();
  const groupMemory = context.scratch();
  const memory = context.scratch();
  const warn = (message: string): void => context.warn(message);
  const leaves = nodes.flatMap((node, at) =>
    (node === null ? [] : leavesOf(node)).map((leaf) => ({
      leaf,
      conversion: { column: fields[at].name, decimals, warn },
      leafMemory: { page: context.scratch(), group: groupMemory, task: context.memory },
    })),
  );

  const readBatch = (readers: readonly LeafReader[], rest: number): Batch => {
    memory.reset();
    const atHand = readers.reduce((least, reader) => Math.min(least, reader.rowsAtHand()), MOST_BATCH_ROWS);
    const length = Math.min(rest, Math.max(atHand, LEAST_BATCH_ROWS));
    const entries = new Map(readers.map((reader, at) => [leaves[at].leaf.chunk, reader.read(length, memory)]));
    const vectors = nodes.map((node) => node && assemble(node, entries, TOP, length, memory));
    return { length, columns: vectors.map((vector, at) => conformColumn(vector, fields[at].type, length, memory)) };
  };

  const open = new OpenFile(file);
  try {
    for (const { rows, chunks } of groups) {
      groupMemory.reset();
      const readers = whileReading(file.name, () =>
        leaves.map(({ leaf, conversion, leafMemory }, at) => {
          const pages = new PageSource(open, chunks[at], groupMemory);
          return new LeafReader(leaf, pages, chunks[at].valueCount, leafMemory, conversion);
        }),
      );
      for (let rest = rows; rest > 0; ) {
        const batch = whileReading(file.name, () => readBatch(readers, rest));
        rest -= batch.length;
        yield batch;
      }
    }
  } finally {
    open.close();
  }
}
