import { type DataType, INT } from '../../columnar/data-type.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { take, takeWords } from '../../columnar/take.js';
import { isValid } from '../../columnar/validity.js';
import { type Batch, type FixedVector, fixedVector, type StructVector, type Vector } from '../../columnar/vector.js';
import type { Accumulator, ResolvedCall } from '../../functions/definition.js';
import { type KeptTexts, KeyTable } from '../keys/key-table.js';
import { accumulatorOf, packState } from './accumulators.js';
import { type DispatchSpec, ValueDispatch } from './value-dispatch.js';

/** One aggregate, with the positions of its inputs in a batch. */
export interface AggregateSpec {
  readonly call: ResolvedCall;
  readonly args: readonly number[];
  readonly filter: number | undefined;
  readonly distinct: boolean;
}

/** Rows hold their keys first. Saved groups hold their keys, then one struct of state for each aggregate. */
export interface GroupSpec {
  readonly keys: readonly DataType[];
  readonly aggregates: readonly AggregateSpec[];
  readonly dispatch: DispatchSpec | undefined;
  /** If given, an aggregate that can do so holds only about this much, and asks for its saved states several times. */
  readonly passBytes?: number;
}

/** The state of all the aggregates of a node, for numbered groups. */
export class GroupStates {
  readonly #aggregates: readonly AggregateSpec[];
  readonly #accumulators: readonly Accumulator[];
  /** For a distinct aggregate, the groups and values that it has seen. */
  readonly #seen: readonly (KeyTable | undefined)[];
  readonly #dispatch: ValueDispatch | undefined;
  /** The numbers of the aggregates that take saved states in this pass. */
  #merging: readonly number[];

  constructor({ aggregates, dispatch, passBytes }: GroupSpec, memory: Memory) {
    this.#dispatch = dispatch && new ValueDispatch(dispatch, memory);
    this.#aggregates = aggregates;
    this.#accumulators = aggregates.map(({ call }) => {
      const accumulator = accumulatorOf(call, memory);
      return passBytes === undefined ? accumulator : (accumulator.inPasses?.(passBytes) ?? accumulator);
    });
    this.#merging = [...aggregates.keys()];
    this.#seen = aggregates.map(({ call, distinct }) =>
      distinct ? new KeyTable([INT, ...call.args.map(({ type }) => type)], memory) : undefined,
    );
  }

  get heldBytes(): number {
    return this.#accumulators.reduce((total, { heldBytes = 0 }) => total + heldBytes, 0);
  }

  update(allGroups: Int32Array, groupCount: number, { columns }: Batch, scratch: Memory): void {
    const dealt = this.#dispatch?.deal(columns, scratch);
    for (const [at, { args: positions, filter }] of this.#aggregates.entries()) {
      const passing = filter === undefined ? dealt?.(at) : trueRows(columns[filter] as FixedVector, scratch);
      if (passing?.length === 0) continue;
      let groups = allGroups;
      let args = positions.map((position) => columns[position]);
      const keep = (rows: Int32Array): void => {
        groups = takeWords(groups, rows, scratch);
        args = args.map((arg) => take(arg, rows, scratch));
      };
      if (passing) keep(passing);
      const seen = this.#seen[at];
      if (seen) keep(unseenRows(seen, groups, args, scratch));
      this.#accumulators[at].grow(groupCount);
      this.#accumulators[at].update(groups, args);
    }
  }

  merge(groups: Int32Array, groupCount: number, states: readonly Vector[]): void {
    for (const at of this.#merging) {
      this.#accumulators[at].grow(groupCount);
      this.#accumulators[at].merge?.(groups, (states[at] as StructVector).fields);
    }
  }

  endPass(): boolean {
    this.#merging = this.#merging.filter((at) => this.#accumulators[at].endPass?.());
    return this.#merging.length > 0;
  }

  save(groupCount: number, memory: Memory): Vector[] {
    return this.#accumulators.map((accumulator) => {
      accumulator.grow(groupCount);
      return packState(accumulator.save?.(groupCount, memory) ?? [], groupCount);
    });
  }

  finish(groupCount: number, memory: Memory): Vector[] {
    return this.#accumulators.map((accumulator) => {
      accumulator.grow(groupCount);
      return accumulator.finish(groupCount, memory);
    });
  }
}

/** Groups rows in two halves: a key table numbers each row's group, and the aggregates keep flat arrays by number. */
export class GroupTable {
  readonly #keyCount: number;
  readonly #keys: KeyTable;
  readonly #states: GroupStates;

  constructor(spec: GroupSpec, memory: Memory, texts?: KeptTexts) {
    this.#keyCount = spec.keys.length;
    this.#keys = new KeyTable(spec.keys, memory, undefined, texts);
    this.#states = new GroupStates(spec, memory);
  }

  /** With no keys there is one group, even before any row. */
  get size(): number {
    return this.#keyCount === 0 ? 1 : this.#keys.size;
  }

  /** What the aggregates that keep their values hold. */
  get heldBytes(): number {
    return this.#states.heldBytes;
  }

  addRows(batch: Batch, scratch: Memory): void {
    this.#states.update(this.#groupsOf(batch, scratch), this.size, batch, scratch);
  }

  addSaved(batch: Batch, scratch: Memory): void {
    this.#states.merge(this.#groupsOf(batch, scratch), this.size, batch.columns.slice(this.#keyCount));
  }

  /** Says whether the same saved groups must be added once more. */
  endPass(): boolean {
    return this.#states.endPass();
  }

  save(memory: Memory): Batch {
    return { length: this.size, columns: [...this.#keys.keys(memory), ...this.#states.save(this.size, memory)] };
  }

  finish(memory: Memory): Batch {
    return { length: this.size, columns: [...this.#keys.keys(memory), ...this.#states.finish(this.size, memory)] };
  }

  #groupsOf({ columns, length }: Batch, scratch: Memory): Int32Array {
    if (this.#keyCount === 0) return zeroed(Int32Array, length, scratch);
    return this.#keys.add(columns.slice(0, this.#keyCount), length, scratch);
  }
}

export function trueRows({ length, validity, values }: FixedVector, memory: Memory): Int32Array {
  const rows = memory.allocate(Int32Array, length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    rows[count] = row;
    count += isValid(validity, row) ? values[row] : 0;
  }
  return rows.subarray(0, count);
}

function unseenRows(seen: KeyTable, groups: Int32Array, args: readonly Vector[], memory: Memory): Int32Array {
  const first = seen.size;
  const numbers = seen.add([fixedVector(INT, groups.length, null, groups), ...args], groups.length, memory);
  const rows = memory.allocate(Int32Array, seen.size - first);
  for (let row = 0, count = 0; count < rows.length; row++) if (numbers[row] === first + count) rows[count++] = row;
  return rows;
}
