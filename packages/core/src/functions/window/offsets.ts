import { concatVectors } from '../../columnar/concat.js';
import { INT } from '../../columnar/data-type.js';
import { heap, type Memory } from '../../columnar/memory.js';
import { take } from '../../columnar/take.js';
import { formatType } from '../../columnar/type-name.js';
import { constantNumber, flagParameters, isFlagSet } from '../aggregate/constant-arguments.js';
import { castsImplicitly } from '../coercion.js';
import type { Argument, Frames, WindowFunction, WindowRows } from '../definition.js';
import { checkArity, wrongArgumentType } from '../type-rules.js';

/** For each row, the rest of its partition on one side. */
function sides({ length, partitions }: WindowRows, isAfter: boolean, memory: Memory): Frames {
  const starts = memory.allocate(Int32Array, length);
  const ends = memory.allocate(Int32Array, length);
  for (let partition = 0; partition + 1 < partitions.length; partition++) {
    const first = partitions[partition];
    const end = partitions[partition + 1];
    for (let row = Math.max(0, first), to = Math.min(length, end); row < to; row++) {
      starts[row] = isAfter ? row + 1 : first;
      ends[row] = isAfter ? end : row;
    }
  }
  return { starts, ends };
}

function neighbour(name: string, sign: number, summary: string): WindowFunction {
  const offsetOf = (args: readonly Argument[]): number =>
    args.length < 2 ? 1 : constantNumber(name, args, 1, 'an int', (value) => value === (value | 0));
  return {
    kind: 'window',
    name,
    usage: `${name}(value[, offset[, default]]) [IGNORE NULLS]`,
    summary,
    resolve(args) {
      checkArity(name, args, 1, 4);
      offsetOf(args);
      const [{ type }, , fallback] = args;
      if (fallback && !castsImplicitly(fallback.type, type))
        throw wrongArgumentType(name, 2, formatType(type), fallback.type);
      return { parameters: [type, INT, type, ...flagParameters(name, args, 3)], returns: type };
    },
    display: ([value, offset = '1', fallback = 'NULL']) => `${name}(${value}, ${offset}, ${fallback})`,
    frame: 'offset',
    compute({ args }, window, memory) {
      const [own, , fallbacks] = window.args;
      const step = sign * offsetOf(args);
      if (step === 0) return own;
      const { values, rows } = window.nth(sides(window, step > 0, memory), step, isFlagSet(args, 3));
      if (fallbacks === undefined || args[2].constant === null) return take(values, rows, memory, true);
      for (let row = 0; row < rows.length; row++) if (rows[row] < 0) rows[row] = values.length + row;
      return take(concatVectors([values, fallbacks], heap), rows, memory);
    },
  };
}

const positionOf = (args: readonly Argument[]): number =>
  constantNumber('nth_value', args, 1, 'a positive int', (value) => value > 0 && value === (value | 0));

const nthValue: WindowFunction = {
  kind: 'window',
  name: 'nth_value',
  usage: 'nth_value(value, n) [IGNORE NULLS]',
  summary: "The value in the frame's nth row, counting from 1.",
  resolve(args, name) {
    checkArity(name, args, 2, 3);
    positionOf(args);
    return { parameters: [args[0].type, INT, ...flagParameters(name, args, 2)], returns: args[0].type };
  },
  display: ([value, n]) => `nth_value(${value}, ${n})`,
  frame: 'any',
  compute({ args }, { frames, nth }, memory) {
    const { values, rows } = nth(frames(), positionOf(args), isFlagSet(args, 2));
    return take(values, rows, memory, true);
  },
};

export const offsetFunctions: readonly WindowFunction[] = [
  neighbour('lag', -1, 'The value so many rows (1 by default) earlier in the partition, or else the default.'),
  neighbour('lead', 1, 'The value so many rows (1 by default) later in the partition, or else the default.'),
  nthValue,
];
