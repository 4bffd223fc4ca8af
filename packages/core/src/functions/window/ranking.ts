import { DOUBLE, INT } from '../../columnar/data-type.js';
import { fixedVector } from '../../columnar/vector.js';
import { constantNumber } from '../aggregate/constant-arguments.js';
import type { Argument, WindowFunction } from '../definition.js';
import { checkArity, takes } from '../type-rules.js';

/** A run of peers, as rows counted from the start of its partition, which has `size` rows and `before` earlier runs. */
type PeerValue = (start: number, end: number, size: number, before: number) => number;

/** A function that has one value for all the rows that tie in the window's order. */
function ofPeers(name: string, returns: 'int' | 'double', summary: string, valueOfPeers: PeerValue): WindowFunction {
  const type = returns === 'int' ? INT : DOUBLE;
  return {
    kind: 'window',
    name,
    usage: `${name}()`,
    summary,
    resolve: takes([], type),
    display: () => `${name === 'cume_dist' ? name : name.toUpperCase()}()`,
    frame: name === 'cume_dist' ? 'range' : 'rows',
    compute(_, { length, partitions, peers, earlierPeers }, memory) {
      const values = returns === 'int' ? memory.allocate(Int32Array, length) : memory.allocate(Float64Array, length);
      const runs = peers();
      for (let partition = 0, run = 0; partition + 1 < partitions.length; partition++) {
        const first = partitions[partition];
        const end = partitions[partition + 1];
        const size = end - first;
        for (
          let before = partition === 0 ? earlierPeers : 0;
          run + 1 < runs.length && runs[run] < end;
          run++, before++
        ) {
          const value = valueOfPeers(runs[run] - first, runs[run + 1] - first, size, before);
          for (let row = Math.max(0, runs[run]), to = Math.min(length, runs[run + 1]); row < to; row++)
            values[row] = value;
        }
      }
      return fixedVector(type, length, null, values);
    },
  };
}

const rowNumber: WindowFunction = {
  kind: 'window',
  name: 'row_number',
  usage: 'row_number()',
  summary: "The row's number in its partition, from 1. Rows that tie keep their order.",
  resolve: takes([], INT),
  frame: 'rows',
  compute(_, { length, partitions }, memory) {
    const numbers = memory.allocate(Int32Array, length);
    for (let partition = 0; partition + 1 < partitions.length; partition++) {
      const first = partitions[partition];
      for (let row = Math.max(0, first), to = Math.min(length, partitions[partition + 1]); row < to; row++)
        numbers[row] = row - first + 1;
    }
    return fixedVector(INT, length, null, numbers);
  },
};

function bucketsOf(args: readonly Argument[]): number {
  return args.length === 0
    ? 1
    : constantNumber('ntile', args, 0, 'a positive int', (value) => value > 0 && value === (value | 0));
}

const ntile: WindowFunction = {
  kind: 'window',
  name: 'ntile',
  usage: 'ntile(buckets)',
  summary: 'The bucket of the row, from 1, when its partition is cut into nearly equal ones. The larger come first.',
  resolve(args, name) {
    checkArity(name, args, 0, 1);
    bucketsOf(args);
    return { parameters: [INT], returns: INT };
  },
  frame: 'rows',
  compute({ args }, { length, partitions }, memory) {
    const buckets = bucketsOf(args);
    const numbers = memory.allocate(Int32Array, length);
    for (let partition = 0; partition + 1 < partitions.length; partition++) {
      const first = partitions[partition];
      const size = partitions[partition + 1] - first;
      const smaller = Math.floor(size / buckets);
      const larger = size % buckets;
      for (let row = Math.max(0, first), to = Math.min(length, partitions[partition + 1]); row < to; row++) {
        const place = row - first;
        numbers[row] = 1 + (place < larger * (smaller + 1) ? place / (smaller + 1) : (place - larger) / smaller);
      }
    }
    return fixedVector(INT, length, null, numbers);
  },
};

export const rankingFunctions: readonly WindowFunction[] = [
  rowNumber,
  ofPeers('rank', 'int', 'One more than the number of earlier rows: 1, 1, 3.', (start) => start + 1),
  ofPeers('dense_rank', 'int', 'The rank without gaps: 1, 1, 2.', (_start, _end, _size, before) => before + 1),
  ofPeers(
    'percent_rank',
    'double',
    '(rank − 1) / (rows − 1), from 0 to 1.',
    (start, _, size) => start && start / (size - 1),
  ),
  ofPeers(
    'cume_dist',
    'double',
    'The share of rows that come before this one or tie with it.',
    (_, end, size) => end / size,
  ),
  ntile,
];
