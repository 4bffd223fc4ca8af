import type { DataType } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import type { Accumulator, Frames } from '../definition.js';
import { slideSlots } from './slide-slots.js';
import { SlotLoops, type SlotPart } from './slot-loops.js';
import type { SlotRecipe } from './slot-recipe.js';
import { SlotTable } from './slot-table.js';

/** One recipe in a table of its own. Grouping may instead put `part` in a table with others. */
export class SlotAccumulator implements Accumulator {
  readonly part: SlotPart;
  readonly #loops: SlotLoops;
  readonly #table: SlotTable;

  constructor(recipe: SlotRecipe, returns: DataType, memory: Memory) {
    this.part = { recipe, returns };
    this.#loops = new SlotLoops([this.part]);
    this.#table = new SlotTable(this.#loops, memory);
  }

  grow(groupCount: number): void {
    this.#table.grow(groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    this.#table.update(groups, [args]);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    this.#table.merge(groups, saved);
  }

  save(groupCount: number, memory: Memory): Vector[] {
    return this.#table.save(groupCount, memory)[0];
  }

  finish(groupCount: number, memory: Memory): Vector {
    return this.#table.finish(groupCount, memory)[0];
  }

  overFrames(frames: Frames, args: readonly Vector[], memory: Memory): Vector {
    return this.#loops.finish(this.#slide(frames, args, memory), frames.starts.length, memory)[0];
  }

  saveFrames(frames: Frames, args: readonly Vector[], memory: Memory): Vector[] {
    return this.#loops.save(this.#slide(frames, args, memory), frames.starts.length, memory)[0];
  }

  /** Makes each frame a group. */
  #slide(frames: Frames, args: readonly Vector[], memory: Memory): Float64Array {
    const { recipe } = this.part;
    const state = memory.allocate(Float64Array, frames.starts.length * recipe.empty.length);
    slideSlots(recipe, state, frames, args, memory);
    return state;
  }
}
