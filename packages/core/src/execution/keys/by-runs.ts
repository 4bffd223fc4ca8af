import type { Memory } from '../../columnar/memory.js';
import { comeInRuns } from '../../columnar/runs.js';
import { takeWords } from '../../columnar/take.js';
import { Workbench } from '../../columnar/workbench.js';
import { missedRows } from './find-words.js';

const FEWEST_ROWS = 1024;

/** Gives what `number` would. Where keys come in runs, it is shown only the first row of each. */
export function numberByRuns(
  words: readonly Int32Array[],
  memory: Memory,
  number: (words: readonly Int32Array[]) => Int32Array,
): Int32Array {
  const { length, byteLength } = words[0];
  if (length < FEWEST_ROWS || !words.every(comeInRuns) || !Workbench.isAtHand(4 * byteLength)) return number(words);
  const starts = findStarts(words, memory);
  const numbers = number(words.map((column) => takeWords(column, starts, memory)));
  return Workbench.use(3 * byteLength, (bench) =>
    bench.produce(Int32Array, length, memory, (target) =>
      bench.kernels.fillRuns(bench.addressOf(starts), bench.addressOf(numbers), starts.length, length, target),
    ),
  );
}

function findStarts(words: readonly Int32Array[], memory: Memory): Int32Array {
  const { length, byteLength } = words[0];
  return Workbench.use(2 * byteLength, (bench) => {
    const marks = bench.allocate(Int32Array, length);
    bench.eachAddress(words, (column, at) => bench.kernels.markChanges(column, length, marks.byteOffset, at === 0));
    marks[0] = -1;
    return missedRows(marks, memory);
  });
}
