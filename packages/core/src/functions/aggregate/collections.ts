import { buildVector } from '../../columnar/build-vector.js';
import { arrayOf, type DataType, STRING } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { compareValues, type Value } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import type {
  Accumulator,
  AggregateFunction,
  Argument,
  FunctionFamily,
  ResolvedCall,
  TypeRule,
} from '../definition.js';
import { checkArity, takes } from '../type-rules.js';
import { constantArgument, flagParameters, isFlagSet } from './constant-arguments.js';
import { GroupLists } from './group-lists.js';
import { ValueCounts } from './value-counts.js';

/** For each group, a list of each argument at `positions`, from the rows in which those at `required` are not null. */
class Collector implements Accumulator {
  readonly #positions: readonly number[];
  readonly #required: readonly number[];
  readonly #lists: readonly GroupLists[];

  constructor({ args }: ResolvedCall, positions: readonly number[], required: readonly number[], memory: Memory) {
    this.#required = required;
    this.#positions = positions;
    this.#lists = positions.map((position) => new GroupLists(args[position].type, memory));
  }

  get heldBytes(): number {
    return this.#lists.reduce((total, { bytes }) => total + bytes, 0);
  }

  grow(groupCount: number): void {
    for (const lists of this.#lists) lists.grow(groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const required = this.#required.map((position) => args[position]);
    for (const [at, lists] of this.#lists.entries()) lists.add(groups, args[this.#positions[at]], required);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    for (const [at, lists] of this.#lists.entries()) lists.addLists(groups, saved[at]);
  }

  save(groupCount: number, memory: Memory): Vector[] {
    return this.#lists.map((lists) => lists.toVector(groupCount, memory));
  }

  finish(groupCount: number, memory: Memory): Vector {
    return this.#lists[0].toVector(groupCount, memory);
  }
}

/** After the text and the delimiter, each key of WITHIN GROUP is three arguments: (key, descending, nullsFirst). */
function keyPositions(argumentCount: number): number[] {
  return Array.from({ length: Math.max(0, Math.ceil((argumentCount - 2) / 3)) }, (_, key) => 2 + 3 * key);
}

class TextJoiner extends Collector {
  readonly #delimiter: string;
  readonly #orders: readonly { readonly sign: number; readonly nullSign: number }[];
  readonly #memory: Memory;

  constructor(call: ResolvedCall, memory: Memory) {
    const { args } = call;
    super(call, [0, ...keyPositions(args.length)], [0], memory);
    this.#delimiter = (args[1]?.constant ?? '') as string;
    this.#orders = keyPositions(args.length).map((at) => ({
      sign: isFlagSet(args, at + 1) ? -1 : 1,
      nullSign: isFlagSet(args, at + 2) ? 1 : -1,
    }));
    this.#memory = memory;
  }

  override finish(groupCount: number, memory: Memory): Vector {
    const [texts, ...keys] = this.save(groupCount, this.#memory).map((lists) => readValues(lists) as Value[][]);
    const joined = texts.map((parts, group) => {
      if (parts.length === 0) return null;
      const groupKeys = keys.map((lists) => lists[group]);
      const order = [...parts.keys()].sort((a, b) => this.#compare(groupKeys, a, b));
      return order.map((at) => parts[at]).join(this.#delimiter);
    });
    return buildVector(STRING, joined, memory);
  }

  #compare(keys: readonly Value[][], a: number, b: number): number {
    for (let key = 0; key < keys.length; key++) {
      const values = keys[key];
      const { sign, nullSign } = this.#orders[key];
      const order = compareValues(values[a], values[b]);
      if (order !== 0) return order * (values[a] === null || values[b] === null ? nullSign : sign);
    }
    return 0;
  }
}

function keepsNulls(args: readonly Argument[]): boolean {
  return args[1]?.constant === false;
}

const listRule: TypeRule = (args, name) => {
  checkArity(name, args, 1, 2);
  return { parameters: [args[0].type, ...flagParameters(name, args, 1)], returns: arrayOf(args[0].type) };
};

const collectList: AggregateFunction = {
  kind: 'aggregate',
  name: 'collect_list',
  aliases: ['array_agg'],
  usage: 'collect_list(value) [RESPECT NULLS]',
  summary: 'An array of the values that are not null, in the order of their rows.',
  resolve: listRule,
  display: ([value]) => `collect_list(${value})`,
  mergeable: true,
  accumulator: (call, memory) => new Collector(call, [0], keepsNulls(call.args) ? [] : [0], memory),
};

const collectSet: AggregateFunction = {
  kind: 'aggregate',
  name: 'collect_set',
  usage: 'collect_set(value) [RESPECT NULLS]',
  summary: 'An array of the distinct values that are not null, in order of first appearance.',
  resolve: listRule,
  display: ([value]) => `collect_set(${value})`,
  mergeable: true,
  accumulator: ({ args, returns }) =>
    new ValueCounts(args[0].type, returns, (tallies) => tallies.map(({ value }) => value), keepsNulls(args)),
};

function joinedText(name: string, summary: string): AggregateFunction {
  return {
    kind: 'aggregate',
    name,
    usage: `${name}(text[, delimiter]) [WITHIN GROUP (ORDER BY key, …)]`,
    summary,
    resolve(args) {
      const positions = keyPositions(args.length);
      if (args.length !== 2 + 3 * positions.length) checkArity(name, args, 1, 2);
      const { parameters } = takes([STRING, STRING], STRING, 1)(args.slice(0, 2), name);
      if (args.length > 1) constantArgument(name, args, 1);
      const ofKey = (at: number): DataType[] => [args[at].type, ...flagParameters(name, args.slice(0, at + 3), at + 1)];
      return { parameters: [...parameters, ...positions.flatMap(ofKey)], returns: STRING };
    },
    display(args) {
      const keys = keyPositions(args.length).map(
        (at) =>
          `${args[at]} ${args[at + 1] === 'true' ? 'DESC' : 'ASC'} NULLS ${args[at + 2] === 'true' ? 'FIRST' : 'LAST'}`,
      );
      const inside = `${args[0]}, ${args[1] ?? 'NULL'}`;
      return keys.length === 0 ? `${name}(${inside})` : `listagg(${inside}) WITHIN GROUP (ORDER BY ${keys.join(', ')})`;
    },
    mergeable: true,
    accumulator: (call, memory) => new TextJoiner(call, memory),
  };
}

export const collectingAggregates: FunctionFamily = {
  title: 'Collecting values',
  functions: [
    collectList,
    collectSet,
    joinedText('listagg', 'The values that are not null, joined into one text.'),
    joinedText('string_agg', 'The same as `listagg`.'),
  ],
};
