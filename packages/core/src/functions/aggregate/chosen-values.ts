import type { DataType } from '../../columnar/data-type.js';
import { heap, type Memory, withRoom } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import { ValueLog } from './value-log.js';

const NONE = -1;
/** Replaced values are thrown out once there are this many more of them than there are groups. */
const MAX_GARBAGE = 1 << 16;

/** One value of any type for each group. Rows of a batch are chosen by number, and then copied all at once. */
export class ChosenValues {
  readonly #type: DataType;
  readonly #memory: Memory;
  #log: ValueLog;
  /** Each group's number in the log. One past the log's end stands for a row of `#pending`. */
  #numbers: Int32Array;
  #groupCount = 0;
  #pending = new Int32Array(0);
  #pendingCount = 0;

  constructor(type: DataType, memory: Memory) {
    this.#type = type;
    this.#memory = memory;
    this.#log = new ValueLog(type, memory);
    this.#numbers = memory.allocate(Int32Array, 0);
  }

  grow(groupCount: number): void {
    if (groupCount <= this.#groupCount) return;
    this.#numbers = withRoom(this.#numbers, groupCount, this.#memory).fill(NONE, this.#groupCount, groupCount);
    this.#groupCount = groupCount;
  }

  has(group: number): boolean {
    return this.#numbers[group] !== NONE;
  }

  choose(group: number, row: number): void {
    const logged = this.#log.length;
    if (this.#numbers[group] < logged) {
      if (this.#pendingCount === this.#pending.length)
        this.#pending = withRoom(this.#pending, this.#pendingCount + 256, heap);
      this.#numbers[group] = logged + this.#pendingCount++;
    }
    this.#pending[this.#numbers[group] - logged] = row;
  }

  /** Copies the rows that were chosen since the last call. */
  copyFrom(vector: Vector): void {
    this.#log.append(vector, this.#pending.subarray(0, this.#pendingCount));
    this.#pendingCount = 0;
    if (this.#log.length > 2 * this.#groupCount + MAX_GARBAGE) this.#compact();
  }

  /** Null for a group with no choice. */
  toVector(groupCount: number, memory: Memory): Vector {
    return this.#log.gather(this.#numbers.subarray(0, groupCount), memory);
  }

  /** The new log lies on the heap, because the accumulator's own memory is never given back. */
  #compact(): void {
    const live = this.toVector(this.#groupCount, heap);
    this.#log = new ValueLog(this.#type, heap);
    this.#log.append(live);
    for (let group = 0; group < this.#groupCount; group++) if (this.has(group)) this.#numbers[group] = group;
  }
}
