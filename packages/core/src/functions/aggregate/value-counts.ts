import { buildVector } from '../../columnar/build-vector.js';
import { arrayOf, type DataType, DOUBLE } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { type Value, valueKey } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import type { Accumulator } from '../definition.js';

export interface Tally {
  readonly value: Value;
  count: number;
}

/** About what an entry of a map and its tally take. */
const TALLY_BYTES = 96;

/** Each group's distinct values, in order of first appearance, with how often each came. */
export class ValueCounts implements Accumulator {
  readonly #type: DataType;
  readonly #returns: DataType;
  readonly #conclude: (tallies: readonly Tally[]) => Value;
  readonly #countsNulls: boolean;
  readonly #groups: Map<unknown, Tally>[] = [];
  heldBytes = 0;

  constructor(type: DataType, returns: DataType, conclude: (tallies: readonly Tally[]) => Value, countsNulls = false) {
    this.#countsNulls = countsNulls;
    this.#type = type;
    this.#returns = returns;
    this.#conclude = conclude;
  }

  grow(groupCount: number): void {
    while (this.#groups.length < groupCount) this.#groups.push(new Map());
  }

  update(groups: Int32Array, [vector]: readonly Vector[]): void {
    const values = readValues(vector);
    for (let row = 0; row < groups.length; row++)
      if (this.#countsNulls || values[row] !== null) this.#add(groups[row], values[row], 1);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    const values = readValues(saved[0]) as Value[][];
    const counts = readValues(saved[1]) as number[][];
    for (let row = 0; row < groups.length; row++) {
      for (let at = 0; at < values[row].length; at++) this.#add(groups[row], values[row][at], counts[row][at]);
    }
  }

  save(groupCount: number, memory: Memory): Vector[] {
    return [
      this.#build(arrayOf(this.#type), groupCount, memory, (tallies) => tallies.map(({ value }) => value)),
      this.#build(arrayOf(DOUBLE), groupCount, memory, (tallies) => tallies.map(({ count }) => count)),
    ];
  }

  finish(groupCount: number, memory: Memory): Vector {
    return this.#build(this.#returns, groupCount, memory, this.#conclude);
  }

  #add(group: number, value: Value, count: number): void {
    const key = valueKey(value);
    const tally = this.#groups[group].get(key);
    if (tally !== undefined) {
      tally.count += count;
      return;
    }
    this.#groups[group].set(key, { value, count });
    this.heldBytes += TALLY_BYTES + (typeof key === 'string' ? key.length : 0);
  }

  #build(type: DataType, groupCount: number, memory: Memory, conclude: (tallies: readonly Tally[]) => Value): Vector {
    const values = this.#groups.slice(0, groupCount).map((tallies) => conclude([...tallies.values()]));
    return buildVector(type, values, memory);
  }
}
