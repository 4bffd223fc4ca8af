import { arrayOf, type DataType, DOUBLE } from '../../columnar/data-type.js';
import { copyArray, type Memory, withRoom } from '../../columnar/memory.js';
import { sliceVector } from '../../columnar/slice.js';
import { takeWords } from '../../columnar/take.js';
import { checkOffset } from '../../columnar/take-bytes.js';
import { type FixedVector, fixedVector, type ListVector, listVector, type Vector } from '../../columnar/vector.js';
import { validRows } from './valid-rows.js';
import { ValueLog } from './value-log.js';

/** Whose values a chunk of the log holds: one each for `groups`, or with `offsets`, a run each. */
interface Owners {
  readonly groups: Int32Array;
  readonly offsets: Int32Array | undefined;
}

/** A list of values for each group. They are logged as they come, and put in order of group by one counting sort. */
export class GroupLists {
  readonly #type: DataType;
  readonly #memory: Memory;
  readonly #log: ValueLog;
  readonly #owners: Owners[] = [];
  #counts: Int32Array;
  #groupCount = 0;

  constructor(type: DataType, memory: Memory) {
    this.#type = type;
    this.#memory = memory;
    this.#log = new ValueLog(type, memory);
    this.#counts = memory.allocate(Int32Array, 0);
  }

  /** The values, and a word for the owner of each. */
  get bytes(): number {
    return this.#log.bytes + 4 * this.#log.length;
  }

  grow(groupCount: number): void {
    if (groupCount <= this.#groupCount) return;
    this.#counts = withRoom(this.#counts, groupCount, this.#memory).fill(0, this.#groupCount, groupCount);
    this.#groupCount = groupCount;
  }

  /** Adds row r of `vector` to list `groups[r]`, unless it is null in one of `required`. */
  add(groups: Int32Array, vector: Vector, required: readonly Vector[] = [vector]): void {
    const rows = validRows(required, groups.length);
    const owners = rows ? takeWords(groups, rows, this.#memory) : copyArray(groups, this.#memory);
    if (owners.length === 0) return;
    const counts = this.#counts;
    for (let row = 0; row < owners.length; row++) counts[owners[row]]++;
    this.#owners.push({ groups: owners, offsets: undefined });
    this.#log.append(vector, rows);
  }

  /** Adds the elements of row r of `lists` to list `groups[r]`. */
  addLists(groups: Int32Array, lists: Vector): void {
    const { offsets, elements, length } = lists as ListVector;
    if (offsets[0] === offsets[length]) return;
    const counts = this.#counts;
    for (let row = 0; row < length; row++) counts[groups[row]] += offsets[row + 1] - offsets[row];
    this.#owners.push({ groups: copyArray(groups, this.#memory), offsets: copyArray(offsets, this.#memory) });
    this.#log.append(sliceVector(elements, offsets[0], offsets[length]));
  }

  /** Each list in order of arrival. The elements are a copy, which the caller may rearrange. */
  toVector(groupCount: number, memory: Memory): ListVector {
    checkOffset(this.#log.length);
    const offsets = memory.allocate(Int32Array, this.#groupCount + 1);
    offsets[0] = 0;
    for (let group = 0; group < this.#groupCount; group++) offsets[group + 1] = offsets[group] + this.#counts[group];
    const next = copyArray(offsets, this.#memory);
    const isPlain = this.#type.kind === 'double' && this.#log.chunks.every((chunk) => chunk.validity === null);
    const elements = isPlain
      ? this.#scatterDoubles(next, memory)
      : this.#log.gather(this.#numbersByGroup(next), memory);
    return listVector(arrayOf(this.#type), null, offsets.subarray(0, groupCount + 1), elements);
  }

  #scatterDoubles(next: Int32Array, memory: Memory): Vector {
    const target = memory.allocate(Float64Array, this.#log.length);
    for (const [at, { groups, offsets }] of this.#owners.entries()) {
      const values = (this.#log.chunks[at] as FixedVector).values as Float64Array;
      if (offsets) scatterRuns(values, groups, offsets, next, target);
      else scatterRows(values, groups, next, target);
    }
    return fixedVector(DOUBLE, target.length, null, target);
  }

  #numbersByGroup(next: Int32Array): Int32Array {
    const numbers = this.#memory.allocate(Int32Array, this.#log.length);
    let number = 0;
    for (const { groups, offsets } of this.#owners) {
      for (let row = 0; row < groups.length; row++) {
        const end = number + (offsets ? offsets[row + 1] - offsets[row] : 1);
        while (number < end) numbers[next[groups[row]]++] = number++;
      }
    }
    return numbers;
  }
}

function scatterRows(values: Float64Array, groups: Int32Array, next: Int32Array, target: Float64Array): void {
  for (let row = 0; row < groups.length; row++) target[next[groups[row]]++] = values[row];
}

function scatterRuns(
  values: Float64Array,
  groups: Int32Array,
  offsets: Int32Array,
  next: Int32Array,
  target: Float64Array,
): void {
  let from = 0;
  for (let row = 0; row < groups.length; row++) {
    let to = next[groups[row]];
    for (const end = offsets[row + 1] - offsets[0]; from < end; from++) target[to++] = values[from];
    next[groups[row]] = to;
  }
}
