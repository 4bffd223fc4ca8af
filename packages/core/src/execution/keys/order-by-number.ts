import { type Memory, zeroed } from '../../columnar/memory.js';
import { Workbench } from '../../columnar/workbench.js';

/**
 * A counting sort: the rows in order of their numbers, and otherwise in their own. `starts` must be zeros, one more
 * than there are numbers; it is left holding where each number's rows begin, and then their end.
 */
export function orderByNumber(numbers: Int32Array, starts: Int32Array, memory: Memory): Int32Array {
  return Workbench.use(2 * numbers.byteLength + starts.byteLength, (bench) => {
    const ends = zeroed(Int32Array, starts.length - 1, bench);
    const rows = bench.reserve(numbers.byteLength);
    bench.kernels.orderByNumber(bench.copyIn(numbers), numbers.length, ends.byteOffset, ends.length, rows);
    bench.copyOut(ends.byteOffset, starts.subarray(1));
    return bench.copyOut(rows, memory.allocate(Int32Array, numbers.length));
  });
}
