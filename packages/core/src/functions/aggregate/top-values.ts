import { buildVector } from '../../columnar/build-vector.js';
import { arrayOf, type DataType } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { compareValues, type Value } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import type { Accumulator } from '../definition.js';

type Entry = readonly [value: Value, key: Value];

/** The values of each group's `count` rows with the greatest keys, or with a `sign` of -1 the least; the best first. */
export class TopValues implements Accumulator {
  readonly #types: readonly DataType[];
  readonly #sign: number;
  readonly #count: number;
  /** Cut back to `count` entries whenever they reach twice as many. */
  readonly #candidates: Entry[][] = [];
  /** The last key that a cut kept, which a new one must beat. */
  readonly #limits: Value[] = [];

  /** `types` are those of the value and of the key. */
  constructor(types: readonly DataType[], sign: number, count: number) {
    this.#types = types;
    this.#sign = sign;
    this.#count = count;
  }

  grow(groupCount: number): void {
    while (this.#candidates.length < groupCount) {
      this.#candidates.push([]);
      this.#limits.push(null);
    }
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const [values, keys] = args.slice(0, 2).map(readValues);
    for (let row = 0; row < groups.length; row++)
      if (keys[row] !== null) this.#offer(groups[row], values[row], keys[row]);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    const [values, keys] = saved.map(readValues) as (Value[] | null)[][];
    for (let row = 0; row < groups.length; row++) {
      for (const [at, value] of values[row]?.entries() ?? [])
        this.#offer(groups[row], value, (keys[row] as Value[])[at]);
    }
  }

  save(groupCount: number, memory: Memory): Vector[] {
    return [0, 1].map((part) => this.#listsOf(part, groupCount, memory));
  }

  finish(groupCount: number, memory: Memory): Vector {
    return this.#listsOf(0, groupCount, memory);
  }

  #offer(group: number, value: Value, key: Value): void {
    const limit = this.#limits[group];
    if (limit !== null && this.#sign * compareValues(key, limit) <= 0) return;
    if (this.#candidates[group].push([value, key]) === 2 * this.#count)
      this.#limits[group] = this.#cut(group)[this.#count - 1][1];
  }

  #cut(group: number): Entry[] {
    const entries = this.#candidates[group].sort((a, b) => this.#sign * compareValues(b[1], a[1]));
    entries.splice(this.#count);
    return entries;
  }

  #listsOf(part: number, groupCount: number, memory: Memory): Vector {
    const lists = Array.from({ length: groupCount }, (_, group) => this.#cut(group).map((entry) => entry[part]));
    return buildVector(
      arrayOf(this.#types[part]),
      lists.map((list) => (list.length > 0 ? list : null)),
      memory,
    );
  }
}
