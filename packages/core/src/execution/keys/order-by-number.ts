import { copyArray, type Memory } from '../../columnar/memory.js';

/**
 * A counting sort: the rows in order of their numbers, and otherwise in their own. `starts` must be zeros, one more
 * than there are numbers; it is left holding where each number's rows begin, and then their end.
 */
export function orderByNumber(numbers: Int32Array, starts: Int32Array, memory: Memory): Int32Array {
  for (let row = 0; row < numbers.length; row++) starts[numbers[row] + 1]++;
  for (let number = 1; number < starts.length; number++) starts[number] += starts[number - 1];
  const next = copyArray(starts, memory);
  const rows = memory.allocate(Int32Array, numbers.length);
  for (let row = 0; row < numbers.length; row++) rows[next[numbers[row]]++] = row;
  return rows;
}
