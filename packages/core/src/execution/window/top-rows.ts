import type { Memory } from '../../columnar/memory.js';
import { rowRange, take, takeWords } from '../../columnar/take.js';
import type { Batch } from '../../columnar/vector.js';
import { Workbench } from '../../columnar/workbench.js';
import { KeyTable } from '../keys/key-table.js';
import { KeyWords } from '../sort/key-words.js';
import { Contest } from './contest.js';
import { GREATEST_WORD, leadingWords } from './leading-words.js';
import type { TopSpec } from './window-spec.js';

/** With no more rows than this for each place, it is quicker to keep them than to look closer. */
const TOLERATED_ROWS_PER_PLACE = 1.25;

/**
 * The rows that rank within `count` in their partition, and perhaps a few more, in their own order. A quick pass over
 * one word of the first key drops most others; the whole keys are read only where that leaves many ties.
 */
export function topRows({ columns, length }: Batch, spec: TopSpec, memory: Memory): Int32Array {
  const { partitionKeys, orders, count } = spec;
  const keys = columns.slice(0, partitionKeys);
  const table = new KeyTable(
    keys.map(({ type }) => type),
    memory,
  );
  const groups = table.add(keys, length, memory);
  const tolerated = TOLERATED_ROWS_PER_PLACE * table.size * count;
  if (length <= tolerated) return rowRange(0, length, memory);

  const words = leadingWords(columns[partitionKeys], orders[0], memory);
  const rows = leadingRows(groups, table.size, words, count);
  if (rows.length <= tolerated) return rows;

  const rivals = takeWords(groups, rows, memory);
  return Workbench.use(Contest.bytesFor(rows.length, table.size), (bench) => {
    const contest = new Contest(rivals, table.size, count, bench);
    for (const [at, order] of orders.entries()) {
      if (contest.isOpen) contest.judgeBy(new KeyWords(take(columns[partitionKeys + at], rows, memory), order, memory));
    }
    return takeWords(rows, contest.finish(spec.keepsTies, memory), memory);
  });
}

/** The rows whose word is among the `count` least of their group, or ties with those. They are written over `words`. */
function leadingRows(groups: Int32Array, groupCount: number, words: Int32Array, count: number): Int32Array {
  return Workbench.use(2 * words.byteLength + 4 * groupCount * count, (bench) => {
    const heaps = bench.allocate(Int32Array, groupCount * count).fill(GREATEST_WORD);
    const rows = bench.copyIn(words);
    const listed = bench.kernels.listLeaders(bench.copyIn(groups), rows, words.length, heaps.byteOffset, count);
    return bench.copyOut(rows, words.subarray(0, listed));
  });
}
