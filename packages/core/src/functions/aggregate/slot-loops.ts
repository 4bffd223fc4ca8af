import { CodeWriter, NEVER } from '../../codegen/code-writer.js';
import { createColumn, nullPattern } from '../../codegen/column-access.js';
import { type DataType, DOUBLE } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { comeInRuns } from '../../columnar/runs.js';
import { fixedVector, type Vector } from '../../columnar/vector.js';
import { addUnlessNull, emptySlots, openArguments, type ReadRow, type SlotRecipe } from './slot-recipe.js';

/** One of the aggregates that share a row of slots. */
export interface SlotPart {
  readonly recipe: SlotRecipe;
  readonly returns: DataType;
}

/** For each part, its arguments. */
type Arguments = readonly (readonly Vector[])[];

/** Reads a row for each part. */
type RowReader = (row: string) => readonly ReadRow[];

type GroupLoop<Input> = (rows: number, state: Float64Array, groups: Int32Array, input: Input) => void;
type SaveLoop<Input> = (rows: number, input: Input, saved: readonly Float64Array[]) => void;
type FinishLoop = (state: Float64Array, count: number, memory: Memory) => Vector;

/** Loops take so many rows in a turn, and read them all before they write any. */
const TURN_ROWS = 4;
const TURN = Array.from({ length: TURN_ROWS }, (_, offset) => `(row + ${offset})`);

/**
 * The generated loops of some aggregates, over a state that holds all the parts' slots for each group in turn.
 * For `update` and `merge`, it ends with those of a spare group.
 */
export class SlotLoops {
  /** The slots of a group with no rows. */
  readonly empty: Float64Array;
  readonly #parts: readonly SlotPart[];
  readonly #loops = new Map<string, unknown>();

  constructor(parts: readonly SlotPart[]) {
    this.#parts = parts;
    this.empty = Float64Array.from(parts.flatMap(({ recipe }) => recipe.empty));
  }

  /** Adds row r to group `groups[r]`. Both loops add a group's rows in order, so they give the same bits. */
  update(state: Float64Array, groups: Int32Array, args: Arguments): void {
    const inRuns = comeInRuns(groups);
    const name = inRuns ? 'updateRuns' : 'updateGroups';
    this.#loop<GroupLoop<Arguments>>(name, args, (code) => {
      if (inRuns) this.#writeRuns(code, this.#openArguments(code, args));
      else this.#writeScattered(code, this.#openArguments(code, args));
      return code.buildLoop(name, ['state', 'groups', 'args']);
    })(groups.length, state, groups, args);
  }

  /** `saved` has a column for each slot of each part. */
  merge(state: Float64Array, groups: Int32Array, saved: readonly Vector[]): void {
    this.#loop<GroupLoop<readonly Vector[]>>('mergeGroups', [], (code) => {
      const columns = saved.map((_, slot) => code.input(`saved[${slot}].values`, 'saved'));
      this.#writeScattered(code, (row) =>
        this.#byPart(columns.map((column) => code.define(`${column}[${row}]`))).map((other, part) => ({
          isNull: NEVER,
          add: (slots) => this.#parts[part].recipe.merge(code, slots, other),
        })),
      );
      return code.buildLoop('mergeGroups', ['state', 'groups', 'saved']);
    })(groups.length, state, groups, saved);
  }

  /** For each part, a column for each of its slots. */
  save(state: Float64Array, count: number, memory: Memory): Vector[][] {
    const loop = this.#loop<SaveLoop<Float64Array>>('saveGroups', [], (code) => {
      this.#writeSaving(code, () => this.#slotsOf(code, 'row'));
      return code.buildLoop('saveGroups', ['state', 'saved']);
    });
    return this.#saveBy(loop, state, count, memory);
  }

  /** What `save` would give if each row were a group of its own. */
  saveRows(args: Arguments, count: number, memory: Memory): Vector[][] {
    const loop = this.#loop<SaveLoop<Arguments>>('saveRows', args, (code) => {
      const readRow = this.#openArguments(code, args);
      this.#writeSaving(code, () => {
        const slots = this.#parts.flatMap(({ recipe }) => emptySlots(recipe)).map((value) => code.variable(value));
        this.#addUnlessNull(code, readRow('row'), slots);
        return slots;
      });
      return code.buildLoop('saveRows', ['args', 'saved']);
    });
    return this.#saveBy(loop, args, count, memory);
  }

  /** A result for each part. */
  finish(state: Float64Array, count: number, memory: Memory): Vector[] {
    return this.#parts.map(({ recipe, returns }, part) =>
      this.#loop<FinishLoop>(`finishGroups${part}`, [], (code) => {
        const results = createColumn(code, returns, 'count', 'memory');
        code.block('for (let group = 0; group < count; group++)', () => {
          results.write('group', recipe.finish(code, this.#byPart(this.#slotsOf(code, 'group'))[part]));
        });
        code.line(`return ${results.finish('count')};`);
        return code.build('finishGroups', ['state', 'count', 'memory']);
      })(state, count, memory),
    );
  }

  #loop<Loop>(name: string, args: Arguments, build: (code: CodeWriter) => Loop): Loop {
    let key = name;
    for (const vectors of args) key += nullPattern(vectors);
    if (!this.#loops.has(key)) this.#loops.set(key, build(new CodeWriter()));
    return this.#loops.get(key) as Loop;
  }

  #openArguments(code: CodeWriter, args: Arguments): RowReader {
    const readers = this.#parts.map(({ recipe }, part) => openArguments(code, recipe, args[part], `args[${part}]`));
    return (row) => readers.map((read) => read(row));
  }

  #addUnlessNull(code: CodeWriter, row: readonly ReadRow[], slots: readonly string[]): void {
    for (const [part, own] of this.#byPart(slots).entries()) addUnlessNull(code, row[part], own);
  }

  /** A branch on scattered nulls would often be guessed wrong, so they are added to the spare group instead. */
  #writeScattered(code: CodeWriter, readRow: RowReader): void {
    const groups = code.input('groups', 'groups');
    const spare = code.input(`state.length - ${this.empty.length}`, 'spare');
    const addRows = (rows: readonly string[]): void => {
      const reads = rows.map((row) => ({ parts: readRow(row), first: this.#firstSlot(code, `${groups}[${row}]`) }));
      for (const { parts, first } of reads) {
        for (const [part, { isNull, add }] of parts.entries()) {
          const at = isNull === NEVER ? first : code.define(`${isNull} ? ${spare} : ${first}`, 'at');
          add(this.#byPart(this.#slotsFrom(code, at))[part]);
        }
      }
    };
    code.line('let row = 0;');
    code.block(`for (const end = (${groups}.length - ${TURN_ROWS}) | 0; row < end; row += ${TURN_ROWS})`, () =>
      addRows(TURN),
    );
    code.block(`for (; row < ${groups}.length; row++)`, () => addRows(['row']));
  }

  /** A run's slots stay in registers. In memory, each row would wait for the store of the one before. */
  #writeRuns(code: CodeWriter, readRow: RowReader): void {
    const groups = code.input('groups', 'groups');
    code.line(`const count = ${groups}.length, end = (count - ${TURN_ROWS}) | 0;`);
    code.block('for (let row = 0; row < count; )', () => {
      code.line(`const group = ${groups}[row];`);
      const stored = this.#slotsOf(code, 'group');
      const slots = stored.map((slot) => code.variable(slot, 'slot'));
      const differences = TURN.map((row) => `(${groups}[${row}] ^ group)`).join(' | ');
      code.block(`for (; row < end && (${differences}) === 0; row += ${TURN_ROWS})`, () => {
        for (const row of TURN) this.#addUnlessNull(code, readRow(row), slots);
      });
      code.block(`for (; row < count && ${groups}[row] === group; row++)`, () =>
        this.#addUnlessNull(code, readRow('row'), slots),
      );
      for (const [at, slot] of slots.entries()) code.line(`${stored[at]} = ${slot};`);
    });
  }

  #writeSaving(code: CodeWriter, slotsOfRow: () => readonly string[]): void {
    const columns = Array.from(this.empty, (_, slot) => code.input(`saved[${slot}]`, 'saved'));
    code.block(`for (let row = 0; row < ${columns[0]}.length; row++)`, () => {
      for (const [at, slot] of slotsOfRow().entries()) code.line(`${columns[at]}[row] = ${slot};`);
    });
  }

  #saveBy<Input>(loop: SaveLoop<Input>, input: Input, count: number, memory: Memory): Vector[][] {
    const saved = Array.from(this.empty, () => memory.allocate(Float64Array, count));
    loop(count, input, saved);
    return this.#byPart(saved.map((values) => fixedVector(DOUBLE, count, null, values)));
  }

  #slotsOf(code: CodeWriter, group: string): string[] {
    return this.#slotsFrom(code, this.#firstSlot(code, group));
  }

  #firstSlot(code: CodeWriter, group: string): string {
    return code.define(`Math.imul(${group}, ${this.empty.length})`, 'at');
  }

  #slotsFrom(code: CodeWriter, first: string): string[] {
    const state = code.input('state', 'state');
    return Array.from(this.empty, (_, slot) => `${state}[${first} + ${slot}]`);
  }

  #byPart<Slot>(slots: readonly Slot[]): Slot[][] {
    const rest = [...slots];
    return this.#parts.map(({ recipe }) => rest.splice(0, recipe.empty.length));
  }
}
