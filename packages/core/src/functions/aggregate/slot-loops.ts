import { CodeWriter } from '../../codegen/code-writer.js';
import { createColumn, nullPattern } from '../../codegen/column-access.js';
import { ROWS_PER_TURN } from '../../codegen/compile.js';
import { type DataType, DOUBLE } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { fixedVector, type Vector } from '../../columnar/vector.js';
import { emptySlots, openArguments, type RowReader, type SlotRecipe } from './slot-recipe.js';

/** One of the aggregates that share a row of slots. */
export interface SlotPart {
  readonly recipe: SlotRecipe;
  readonly returns: DataType;
}

/** For each part, its arguments. */
type Arguments = readonly (readonly Vector[])[];

type GroupLoop<Input> = (state: Float64Array, groups: Int32Array, input: Input) => void;
type SaveLoop<Input> = (input: Input, count: number, saved: readonly Float64Array[]) => void;
type FinishLoop = (state: Float64Array, count: number, memory: Memory) => Vector;

const RUN_SAMPLES = 16;
const RUN_ROWS = 4;

/** The generated loops of some aggregates, over a state that holds all the parts' slots for each group in turn. */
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
    this.#loop<GroupLoop<Arguments>>(name, ['state', 'groups', 'args'], args, (code) => {
      if (inRuns) this.#writeRuns(code, this.#openArguments(code, args));
      else this.#writeScattered(code, this.#openArguments(code, args));
    })(state, groups, args);
  }

  /** `saved` has a column for each slot of each part. */
  merge(state: Float64Array, groups: Int32Array, saved: readonly Vector[]): void {
    this.#loop<GroupLoop<readonly Vector[]>>('mergeGroups', ['state', 'groups', 'saved'], [], (code) => {
      const columns = saved.map((_, slot) => code.define(`saved[${slot}].values`, 'saved'));
      this.#writeScattered(code, (row) => {
        const other = this.#byPart(columns.map((column) => code.define(`${column}[${row}]`)));
        return (slots) => {
          for (const [part, own] of this.#byPart(slots).entries())
            this.#parts[part].recipe.merge(code, own, other[part]);
        };
      });
    })(state, groups, saved);
  }

  /** For each part, a column for each of its slots. */
  save(state: Float64Array, count: number, memory: Memory): Vector[][] {
    const loop = this.#loop<SaveLoop<Float64Array>>('saveGroups', ['state', 'count', 'saved'], [], (code) =>
      this.#writeSaving(code, () => this.#slotsOf(code, 'row')),
    );
    return this.#saveBy(loop, state, count, memory);
  }

  /** What `save` would give if each row were a group of its own. */
  saveRows(args: Arguments, count: number, memory: Memory): Vector[][] {
    const loop = this.#loop<SaveLoop<Arguments>>('saveRows', ['args', 'count', 'saved'], args, (code) => {
      const readRow = this.#openArguments(code, args);
      this.#writeSaving(code, () => {
        const slots = this.#parts.flatMap(({ recipe }) => emptySlots(recipe)).map((value) => code.variable(value));
        readRow('row')(slots);
        return slots;
      });
    });
    return this.#saveBy(loop, args, count, memory);
  }

  /** A result for each part. */
  finish(state: Float64Array, count: number, memory: Memory): Vector[] {
    return this.#parts.map(({ recipe, returns }, part) =>
      this.#loop<FinishLoop>(`finishGroups${part}`, ['state', 'count', 'memory'], [], (code) => {
        const results = createColumn(code, returns, 'count', 'memory');
        code.block('for (let group = 0; group < count; group++)', () => {
          results.write('group', recipe.finish(code, this.#byPart(this.#slotsOf(code, 'group'))[part]));
        });
        code.line(`return ${results.finish('count')};`);
      })(state, count, memory),
    );
  }

  #loop<Loop>(name: string, parameters: readonly string[], args: Arguments, write: (code: CodeWriter) => void): Loop {
    let key = name;
    for (const vectors of args) key += nullPattern(vectors);
    if (!this.#loops.has(key)) {
      const code = new CodeWriter();
      write(code);
      this.#loops.set(key, code.build(name, parameters));
    }
    return this.#loops.get(key) as Loop;
  }

  #openArguments(code: CodeWriter, args: Arguments): RowReader {
    const readers = this.#parts.map(({ recipe }, part) => openArguments(code, recipe, args[part], `args[${part}]`));
    return (row) => {
      const adders = readers.map((read) => read(row));
      return (slots) => {
        for (const [part, own] of this.#byPart(slots).entries()) adders[part](own);
      };
    };
  }

  #writeScattered(code: CodeWriter, readRow: RowReader): void {
    const addRows = (rows: readonly string[]): void => {
      const reads = rows.map((row) => ({ add: readRow(row), slots: this.#slotsOf(code, `groups[${row}]`) }));
      for (const { add, slots } of reads) add(slots);
    };
    const turn = this.empty.length <= 2 ? ROWS_PER_TURN : ROWS_PER_TURN / 2;
    code.line('let row = 0;');
    code.block(`for (const end = groups.length - ${turn}; row < end; row += ${turn})`, () =>
      addRows(Array.from({ length: turn }, (_, offset) => code.define(`(row + ${offset}) | 0`, 'row'))),
    );
    code.block('for (; row < groups.length; row++)', () => addRows(['row']));
  }

  /** A run's slots stay in registers. In memory, each row would wait for the store of the one before. */
  #writeRuns(code: CodeWriter, readRow: RowReader): void {
    code.line('const count = groups.length | 0;');
    code.block('for (let row = 0; row < count; )', () => {
      code.line('const group = groups[row];');
      const stored = this.#slotsOf(code, 'group');
      const slots = stored.map((slot) => code.variable(slot, 'slot'));
      const rows = Array.from({ length: RUN_ROWS }, (_, offset) => `((row + ${offset}) | 0)`);
      const differences = rows.map((row) => `(groups[${row}] ^ group)`).join(' | ');
      code.block(`for (; row < count - ${RUN_ROWS} && (${differences}) === 0; row += ${RUN_ROWS})`, () => {
        for (const row of rows) readRow(row)(slots);
      });
      code.block('for (; row < count && groups[row] === group; row++)', () => readRow('row')(slots));
      for (const [at, slot] of slots.entries()) code.line(`${stored[at]} = ${slot};`);
    });
  }

  #writeSaving(code: CodeWriter, slotsOfRow: () => readonly string[]): void {
    const columns = Array.from(this.empty, (_, slot) => code.define(`saved[${slot}]`, 'saved'));
    code.block('for (let row = 0; row < count; row++)', () => {
      for (const [at, slot] of slotsOfRow().entries()) code.line(`${columns[at]}[row] = ${slot};`);
    });
  }

  #saveBy<Input>(loop: SaveLoop<Input>, input: Input, count: number, memory: Memory): Vector[][] {
    const saved = Array.from(this.empty, () => memory.allocate(Float64Array, count));
    loop(input, count, saved);
    return this.#byPart(saved.map((values) => fixedVector(DOUBLE, count, null, values)));
  }

  #slotsOf(code: CodeWriter, group: string): string[] {
    const first = code.define(`Math.imul(${group}, ${this.empty.length})`, 'at');
    return Array.from(this.empty, (_, slot) => `state[${slot === 0 ? first : `(${first} + ${slot}) | 0`}]`);
  }

  #byPart<Slot>(slots: readonly Slot[]): Slot[][] {
    const rest = [...slots];
    return this.#parts.map(({ recipe }) => rest.splice(0, recipe.empty.length));
  }
}

/** Whether most rows are in the group of a row a little further on, as in sorted data or with no keys. */
function comeInRuns(groups: Int32Array): boolean {
  const stride = Math.floor(groups.length / RUN_SAMPLES);
  if (stride <= 2 * RUN_ROWS) return false;
  let alike = 0;
  for (let row = 0; row < RUN_SAMPLES * stride; row += stride) {
    if (groups[row] === groups[row + RUN_ROWS] && groups[row] === groups[row + 2 * RUN_ROWS]) alike++;
  }
  return alike > RUN_SAMPLES / 2;
}
