import { INT } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { rowRange, take, takeWords } from '../../columnar/take.js';
import { isValid } from '../../columnar/validity.js';
import { type Batch, type FixedVector, fixedVector, type StructVector, type Vector } from '../../columnar/vector.js';
import { SlotTable } from '../../functions/aggregate/slot-table.js';
import type { Accumulator } from '../../functions/definition.js';
import { KeyTable } from '../keys/key-table.js';
import { accumulatorOf, packState } from './accumulators.js';
import { type Bundle, bundlesOf } from './bundles.js';
import type { AggregateSpec, GroupSpec } from './group-spec.js';
import { ValueDispatch } from './value-dispatch.js';

/** An aggregate that is in no bundle. */
interface Single {
  readonly at: number;
  readonly accumulator: Accumulator;
  /** For a distinct aggregate, the groups and values that it has seen. */
  readonly seen: KeyTable | undefined;
}

/** The state of all the aggregates of a node, for numbered groups. */
export class GroupStates {
  readonly #aggregates: readonly AggregateSpec[];
  readonly #bundles: readonly (Bundle & { readonly table: SlotTable })[];
  readonly #singles: readonly Single[];
  readonly #dispatch: ValueDispatch | undefined;
  /** After the first pass over saved states, those who asked for another. */
  #mergingAgain: readonly Single[] | undefined;

  constructor(spec: GroupSpec, memory: Memory) {
    const { aggregates, dispatch, passBytes } = spec;
    const { bundles, singles } = bundlesOf(spec);
    this.#dispatch = dispatch && new ValueDispatch(dispatch, memory);
    this.#aggregates = aggregates;
    this.#bundles = bundles.map(({ members, loops }) => ({ members, loops, table: new SlotTable(loops, memory) }));
    this.#singles = singles.map((at) => {
      const { call, distinct } = aggregates[at];
      const whole = accumulatorOf(call, memory);
      const accumulator = passBytes === undefined ? whole : (whole.inPasses?.(passBytes) ?? whole);
      const seen = distinct ? new KeyTable([INT, ...call.args.map(({ type }) => type)], memory) : undefined;
      return { at, accumulator, seen };
    });
  }

  get heldBytes(): number {
    return this.#singles.reduce((total, { accumulator }) => total + (accumulator.heldBytes ?? 0), 0);
  }

  update(groups: Int32Array, groupCount: number, batch: Batch, scratch: Memory): void {
    for (const { members, table } of this.#bundles) {
      table.grow(groupCount);
      table.update(groups, this.#argumentsOf(members, batch));
    }
    this.#updateSingles(groups, groupCount, batch, scratch);
  }

  merge(groups: Int32Array, groupCount: number, states: readonly Vector[]): void {
    const fieldsAt = (at: number): readonly Vector[] => (states[at] as StructVector).fields;
    for (const { members, table } of this.#mergingAgain ? [] : this.#bundles) {
      table.grow(groupCount);
      table.merge(groups, members.flatMap(fieldsAt));
    }
    for (const { at, accumulator } of this.#mergingAgain ?? this.#singles) {
      accumulator.grow(groupCount);
      accumulator.merge?.(groups, fieldsAt(at));
    }
  }

  endPass(): boolean {
    this.#mergingAgain = (this.#mergingAgain ?? this.#singles).filter(({ accumulator }) => accumulator.endPass?.());
    return this.#mergingAgain.length > 0;
  }

  save(groupCount: number, memory: Memory): Vector[] {
    return this.#save(groupCount, memory, ({ table }) => table.save(groupCount, memory));
  }

  /** In place of all other calls: what `save` would give if each row were a group of its own. */
  saveRows(batch: Batch, memory: Memory): Vector[] {
    const { length } = batch;
    if (this.#singles.length > 0) this.#updateSingles(rowRange(0, length, memory), length, batch, memory);
    return this.#save(length, memory, ({ members, loops }) =>
      loops.saveRows(this.#argumentsOf(members, batch), length, memory),
    );
  }

  finish(groupCount: number, memory: Memory): Vector[] {
    const results = new Array<Vector>(this.#aggregates.length);
    for (const { members, table } of this.#bundles) {
      for (const [part, result] of table.finish(groupCount, memory).entries()) results[members[part]] = result;
    }
    for (const { at, accumulator } of this.#singles) {
      accumulator.grow(groupCount);
      results[at] = accumulator.finish(groupCount, memory);
    }
    return results;
  }

  #argumentsOf(members: readonly number[], { columns }: Batch): Vector[][] {
    return members.map((at) => this.#aggregates[at].args.map((position) => columns[position]));
  }

  #updateSingles(allGroups: Int32Array, groupCount: number, { columns }: Batch, scratch: Memory): void {
    const dealt = this.#dispatch?.deal(columns, scratch);
    for (const { at, accumulator, seen } of this.#singles) {
      const { args: positions, filter } = this.#aggregates[at];
      const passing = filter === undefined ? dealt?.(at) : trueRows(columns[filter] as FixedVector, scratch);
      if (passing?.length === 0) continue;
      let groups = allGroups;
      let args = positions.map((position) => columns[position]);
      const keep = (rows: Int32Array): void => {
        groups = takeWords(groups, rows, scratch);
        args = args.map((arg) => take(arg, rows, scratch));
      };
      if (passing) keep(passing);
      if (seen) keep(unseenRows(seen, groups, args, scratch));
      accumulator.grow(groupCount);
      accumulator.update(groups, args);
    }
  }

  #save(
    groupCount: number,
    memory: Memory,
    saveBundle: (bundle: Bundle & { table: SlotTable }) => Vector[][],
  ): Vector[] {
    const saved = new Array<Vector>(this.#aggregates.length);
    for (const bundle of this.#bundles) {
      for (const [part, slots] of saveBundle(bundle).entries())
        saved[bundle.members[part]] = packState(slots, groupCount);
    }
    for (const { at, accumulator } of this.#singles) {
      accumulator.grow(groupCount);
      saved[at] = packState(accumulator.save?.(groupCount, memory) ?? [], groupCount);
    }
    return saved;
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
