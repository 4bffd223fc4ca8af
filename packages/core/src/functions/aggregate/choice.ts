import { buildVector } from '../../columnar/build-vector.js';
import { arrayOf, BOOLEAN, type DataType } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { take } from '../../columnar/take.js';
import { isValid } from '../../columnar/validity.js';
import { compareValues, type Value } from '../../columnar/value.js';
import { type FixedVector, fixedVector, type Vector } from '../../columnar/vector.js';
import type { Accumulator, AggregateFunction, Argument, Frames, FunctionFamily } from '../definition.js';
import { checkArity } from '../type-rules.js';
import { ChosenValues } from './chosen-values.js';
import { constantNumber, flagParameters, isFlagSet } from './constant-arguments.js';
import { mode } from './mode.js';
import { nthInFrames } from './nth-in-frames.js';
import { TopValues } from './top-values.js';

type End = 'first' | 'last';

class EndValues implements Accumulator {
  readonly #keepsFirst: boolean;
  readonly #ignoresNulls: boolean;
  readonly #chosen: ChosenValues;

  constructor(end: End, ignoresNulls: boolean, chosen: ChosenValues) {
    this.#keepsFirst = end === 'first';
    this.#ignoresNulls = ignoresNulls;
    this.#chosen = chosen;
  }

  grow(groupCount: number): void {
    this.#chosen.grow(groupCount);
  }

  update(groups: Int32Array, [vector]: readonly Vector[]): void {
    const validity = this.#ignoresNulls ? vector.validity : null;
    for (let row = 0; row < groups.length; row++) if (isValid(validity, row)) this.#offer(groups[row], row);
    this.#chosen.copyFrom(vector);
  }

  merge(groups: Int32Array, [vector, found]: readonly Vector[]): void {
    const { values: isFound } = found as FixedVector;
    for (let row = 0; row < groups.length; row++) if (isFound[row] !== 0) this.#offer(groups[row], row);
    this.#chosen.copyFrom(vector);
  }

  save(groupCount: number, memory: Memory): Vector[] {
    const isFound = memory.allocate(Uint8Array, groupCount);
    for (let group = 0; group < groupCount; group++) isFound[group] = this.#chosen.has(group) ? 1 : 0;
    return [this.finish(groupCount, memory), fixedVector(BOOLEAN, groupCount, null, isFound)];
  }

  finish(groupCount: number, memory: Memory): Vector {
    return this.#chosen.toVector(groupCount, memory);
  }

  overFrames(frames: Frames, [vector]: readonly Vector[], memory: Memory): Vector {
    return take(vector, this.#endsOf(frames, vector, memory), memory, true);
  }

  saveFrames(frames: Frames, [vector]: readonly Vector[], memory: Memory): Vector[] {
    const rows = this.#endsOf(frames, vector, memory);
    const isFound = memory.allocate(Uint8Array, rows.length);
    for (let frame = 0; frame < rows.length; frame++) isFound[frame] = +(rows[frame] >= 0);
    return [take(vector, rows, memory, true), fixedVector(BOOLEAN, rows.length, null, isFound)];
  }

  #endsOf(frames: Frames, vector: Vector, memory: Memory): Int32Array {
    return nthInFrames(frames, this.#keepsFirst ? 1 : -1, this.#ignoresNulls ? vector : undefined, memory);
  }

  #offer(group: number, row: number): void {
    if (!(this.#keepsFirst && this.#chosen.has(group))) this.#chosen.choose(group, row);
  }
}

/** As in Spark, the later of two rows with equal keys wins. */
class ValuesAtExtreme implements Accumulator {
  readonly #sign: number;
  readonly #keyType: DataType;
  readonly #chosen: ChosenValues;
  /** A list for each field of the key. An object for each row would fill the heap. */
  readonly #bestKeys: readonly Value[][];

  constructor(sign: number, keyType: DataType, chosen: ChosenValues) {
    this.#sign = sign;
    this.#keyType = keyType;
    this.#chosen = chosen;
    this.#bestKeys = keyType.kind === 'struct' ? keyType.fields.map(() => []) : [[]];
  }

  grow(groupCount: number): void {
    this.#chosen.grow(groupCount);
    for (const best of this.#bestKeys) while (best.length < groupCount) best.push(null);
  }

  update(groups: Int32Array, [vector, keyVector]: readonly Vector[]): void {
    const best = this.#bestKeys;
    const keys = (keyVector.encoding === 'struct' ? keyVector.fields : [keyVector]).map(readValues);
    for (let row = 0; row < groups.length; row++) {
      if (!isValid(keyVector.validity, row)) continue;
      const group = groups[row];
      let order = this.#chosen.has(group) ? 0 : this.#sign;
      for (let at = 0; order === 0 && at < keys.length; at++) order = compareValues(keys[at][row], best[at][group]);
      if (this.#sign * order < 0) continue;
      for (let at = 0; at < keys.length; at++) best[at][group] = keys[at][row];
      this.#chosen.choose(group, row);
    }
    this.#chosen.copyFrom(vector);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    this.update(groups, saved);
  }

  save(groupCount: number, memory: Memory): Vector[] {
    const best = this.#bestKeys;
    const keys = Array.from({ length: groupCount }, (_, group) => {
      if (!this.#chosen.has(group)) return null;
      return this.#keyType.kind === 'struct' ? best.map((field) => field[group]) : best[0][group];
    });
    return [this.finish(groupCount, memory), buildVector(this.#keyType, keys, memory)];
  }

  finish(groupCount: number, memory: Memory): Vector {
    return this.#chosen.toVector(groupCount, memory);
  }
}

function valueAtEnd(name: string, end: End, summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(value[, ignoreNulls])`,
    summary,
    resolve(args) {
      checkArity(name, args, 1, 2);
      return { parameters: [args[0].type, ...flagParameters(name, args, 1)], returns: args[0].type };
    },
    display: ([value]) => `${name}(${value})`,
    mergeable: true,
    accumulator: ({ args, returns }, memory) =>
      new EndValues(end, isFlagSet(args, 1), new ChosenValues(returns, memory)),
  };
}

function valueAtExtreme(name: string, sign: number, summary: string): AggregateFunction {
  const countOf = (args: readonly Argument[]): number =>
    constantNumber(
      name,
      args,
      2,
      'a whole number from 1 to 100000',
      (value) => Number.isInteger(value) && value >= 1 && value <= 100_000,
    );
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(value, key[, k])`,
    summary: `${summary} With \`k\`, an array of the best k. Null keys are left out.`,
    resolve(args) {
      checkArity(name, args, 2, 3);
      const givesArray = args.length === 3 && countOf(args) > 0;
      return { parameters: args.map(({ type }) => type), returns: givesArray ? arrayOf(args[0].type) : args[0].type };
    },
    mergeable: true,
    accumulator: ({ args, returns }, memory) =>
      args.length === 3
        ? new TopValues([args[0].type, args[1].type], sign, countOf(args))
        : new ValuesAtExtreme(sign, args[1].type, new ChosenValues(returns, memory)),
  };
}

export const choosingAggregates: FunctionFamily = {
  title: 'Choosing a value',
  functions: [
    valueAtEnd('first', 'first', 'The value of the first row, or of the first that is not null.'),
    valueAtEnd('last', 'last', 'The value of the last row, or of the last that is not null.'),
    valueAtEnd('first_value', 'first', 'The same as `first`.'),
    valueAtEnd('last_value', 'last', 'The same as `last`.'),
    valueAtEnd('any_value', 'first', 'The value of some row.'),
    valueAtExtreme('min_by', -1, 'The value of the row with the least key.'),
    valueAtExtreme('max_by', 1, 'The value of the row with the greatest key.'),
    mode,
  ],
};
