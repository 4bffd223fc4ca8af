import { LONG } from '../../columnar/data-type.js';
import { writeLong } from '../../columnar/long.js';
import { BATCH_ROWS, type Batch, fixedVector } from '../../columnar/vector.js';
import { invalidArgument } from '../../errors/arguments.js';
import { exported } from '../../stage/exported.js';
import type { DataSource } from '../../stage/source.js';
import type { TaskContext } from '../../stage/task.js';

const PARTITION_ROWS = 1 << 18;
/** Beyond this, partitions grow instead: a huge range under a limit must not cost a huge list. */
const MAX_PARTITIONS = 4096;

interface Run {
  readonly first: number;
  readonly rows: number;
}

export function* readRange(
  { first, rows }: Run,
  { step, wantsIds }: { step: number; wantsIds: boolean },
  context: TaskContext,
): Generator<Batch> {
  const words = context.memory.allocate(Int32Array, 2 * BATCH_ROWS);
  for (let done = 0; done < rows; done += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, rows - done);
    if (wantsIds) count(words, length, first + done * step, step);
    yield { length, columns: wantsIds ? [fixedVector(LONG, length, null, words.subarray(0, 2 * length))] : [] };
  }
}

function count(words: Int32Array, length: number, first: number, step: number): void {
  for (let row = 0; row < length; row++) writeLong(words, row, first + row * step);
}

/** One long column, `id`, from `start` up to but without `end`. */
export function rangeSource(start: number, end: number, step: number): DataSource {
  for (const bound of [start, end, step]) {
    if (!Number.isSafeInteger(bound)) throw invalidArgument('Each argument of range', 'a whole number', bound);
  }
  if (step === 0) throw invalidArgument('The step of range', 'other than 0', step);
  const rows = Math.max(0, Math.ceil((end - start) / step));
  const size = Math.max(PARTITION_ROWS, Math.ceil(rows / MAX_PARTITIONS));
  const runs = Array.from({ length: Math.ceil(rows / size) }, (_, at): Run => {
    return { first: start + at * size * step, rows: Math.min(size, rows - at * size) };
  });
  return {
    description: `range(${start}, ${end}, ${step})`,
    schema: [{ name: 'id', type: LONG }],
    estimatedRows: rows,
    range: { start, end, step },
    open: ({ columns }) => ({
      reader: exported(import.meta.url, readRange),
      common: { step, wantsIds: columns.length > 0 },
      partitions: runs.map((run) => ({ input: run, rows: run.rows })),
    }),
  };
}
