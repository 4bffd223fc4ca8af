import { anyNull, CodeWriter, NEVER } from '../../codegen/code-writer.js';
import { createColumn, nullPattern, openColumn, shapeOf } from '../../codegen/column-access.js';
import { ROWS_PER_TURN } from '../../codegen/compile.js';
import { type DataType, DOUBLE } from '../../columnar/data-type.js';
import { type Memory, withRoom } from '../../columnar/memory.js';
import { fixedVector, type Vector } from '../../columnar/vector.js';
import type { Accumulator, Frames } from '../definition.js';
import { slideSlots } from './slide-slots.js';
import type { SlotRecipe } from './slot-recipe.js';

type RowLoop = (state: Float64Array, groups: Int32Array, vectors: readonly Vector[]) => void;

/** A group's slots lie side by side, so that a row touches one cache line. */
export class SlotAccumulator implements Accumulator {
  readonly #recipe: SlotRecipe;
  readonly #returns: DataType;
  readonly #memory: Memory;
  readonly #updateLoops = new Map<string, RowLoop>();
  #mergeLoop: RowLoop | undefined;
  #state: Float64Array;
  #groupCount = 0;

  constructor(recipe: SlotRecipe, returns: DataType, memory: Memory) {
    this.#recipe = recipe;
    this.#returns = returns;
    this.#memory = memory;
    this.#state = memory.allocate(Float64Array, 0);
  }

  grow(groupCount: number): void {
    if (groupCount <= this.#groupCount) return;
    const { empty } = this.#recipe;
    const width = empty.length;
    const state = withRoom(this.#state, groupCount * width, this.#memory);
    for (let slot = 0; slot < width; slot++) {
      const value = empty[slot];
      for (let group = this.#groupCount; group < groupCount; group++) state[group * width + slot] = value;
    }
    this.#state = state;
    this.#groupCount = groupCount;
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const pattern = nullPattern(args);
    const loop = this.#updateLoops.get(pattern) ?? this.#writeRowLoop('updateGroups', args, this.#recipe.update);
    this.#updateLoops.set(pattern, loop);
    loop(this.#state, groups, args);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    this.#mergeLoop ??= this.#writeRowLoop('mergeGroups', saved, (code, slots, other) =>
      this.#recipe.merge(
        code,
        slots,
        other.map((operand) => operand.value),
      ),
    );
    this.#mergeLoop(this.#state, groups, saved);
  }

  save(groupCount: number, memory: Memory): Vector[] {
    const state = this.#state;
    const width = this.#recipe.empty.length;
    return this.#recipe.empty.map((_, slot) => {
      const values = memory.allocate(Float64Array, groupCount);
      for (let group = 0; group < groupCount; group++) values[group] = state[group * width + slot];
      return fixedVector(DOUBLE, groupCount, null, values);
    });
  }

  finish(groupCount: number, memory: Memory): Vector {
    const code = new CodeWriter();
    const results = createColumn(code, this.#returns, 'count', 'memory');
    code.block('for (let group = 0; group < count; group++)', () => {
      results.write('group', this.#recipe.finish(code, this.#slotsOf(code, 'group')));
    });
    code.line(`return ${results.finish('count')};`);
    type Finish = (state: Float64Array, count: number, memory: Memory) => Vector;
    return code.build<Finish>('finishGroups', ['state', 'count', 'memory'])(this.#state, groupCount, memory);
  }

  overFrames(frames: Frames, args: readonly Vector[], memory: Memory): Vector {
    this.slide(frames, args, memory);
    return this.finish(frames.starts.length, memory);
  }

  saveFrames(frames: Frames, args: readonly Vector[], memory: Memory): Vector[] {
    this.slide(frames, args, memory);
    return this.save(frames.starts.length, memory);
  }

  /** Makes each frame a group. */
  protected slide(frames: Frames, args: readonly Vector[], memory: Memory): void {
    this.#state = memory.allocate(Float64Array, frames.starts.length * this.#recipe.empty.length);
    slideSlots(this.#recipe, this.#state, frames, args, memory);
  }

  #writeRowLoop(name: string, vectors: readonly Vector[], addRow: SlotRecipe['update']): RowLoop {
    const code = new CodeWriter();
    const columns = vectors.map((vector, at) => openColumn(code, `vectors[${at}]`, shapeOf(vector)));
    const addRows = (rows: readonly string[]): void => {
      const reads = rows.map((row) => ({
        args: columns.map((read) => read(row)),
        slots: this.#slotsOf(code, `groups[${row}]`),
      }));
      for (const { args, slots } of reads) {
        code.block(anyNull(args) === NEVER ? '' : `if (!${anyNull(args)})`, () => addRow(code, slots, args));
      }
    };
    const turn = Array.from(
      { length: this.#recipe.empty.length <= 2 ? ROWS_PER_TURN : ROWS_PER_TURN / 4 },
      (_, offset) => offset,
    );
    code.line('let row = 0;');
    code.block(`for (const end = groups.length - ${turn.length}; row < end; row += ${turn.length})`, () =>
      addRows(turn.map((offset) => code.define(`(row + ${offset}) | 0`, 'row'))),
    );
    code.block('for (; row < groups.length; row++)', () => addRows(['row']));
    return code.build<RowLoop>(name, ['state', 'groups', 'vectors']);
  }

  #slotsOf(code: CodeWriter, group: string): string[] {
    const { empty } = this.#recipe;
    const first = code.define(`Math.imul(${group}, ${empty.length})`, 'at');
    return empty.map((_, slot) => `state[${slot === 0 ? first : `(${first} + ${slot}) | 0`}]`);
  }
}
