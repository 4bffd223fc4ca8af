import { type Memory, zeroed } from '../../columnar/memory.js';
import type { Batch } from '../../columnar/vector.js';
import { type KeptTexts, KeyTable } from '../keys/key-table.js';
import type { GroupSpec } from './group-spec.js';
import { GroupStates } from './group-states.js';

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
