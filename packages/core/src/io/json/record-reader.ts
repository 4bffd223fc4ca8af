import type { Field } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import type { Fault } from '../text/malformed.js';
import { nameFinder } from '../text/options.js';
import { Misfit, type ParserWork } from '../text/record-parser.js';
import type { Builder, Building } from './builder.js';
import type { Cursor } from './cursor.js';
import { createBuilder, Members } from './nested-builders.js';
import { Observer, type Observing } from './observer.js';
import { NOTHING_SEEN, type Shape } from './shape.js';

export interface JsonColumn extends Field {
  readonly isDeclared: boolean;
}

export interface JsonPlan {
  /** For each file, whether it has one record on each line. Otherwise records may span lines, or lie in an array. */
  readonly isLines: readonly boolean[];
  readonly columns: readonly JsonColumn[];
  /** Whether keys that are no column are passed over. */
  readonly isComplete: boolean;
  readonly losesDigits: boolean;
}

/** Turns the object at the cursor into a row, or in a survey learns from it. */
export class RecordReader {
  readonly #building: Building;
  readonly #builders: readonly (Builder | undefined)[];
  readonly #members: Members;
  readonly #wanted: readonly number[];
  readonly #survey: { readonly observing: Observing; readonly root: Observer } | undefined;
  readonly #hasDeclared: boolean;
  #start = 0;
  #lines = 0;

  constructor({ columns, isComplete, losesDigits }: JsonPlan, work: ParserWork, cursor: Cursor) {
    const building: Building = { cursor, memory: work.context.memory, losesDigits, fault: undefined, hasMisfit: false };
    const isSurvey = work.columns === 'survey';
    this.#building = building;
    this.#wanted = work.columns === 'survey' ? [] : work.columns;
    const wanted = new Set(this.#wanted);
    // A declared type is checked even if its column is not wanted, so that the same rows are always malformed.
    this.#builders = columns.map(({ name, type, isDeclared }, at) =>
      wanted.has(at) || (isDeclared && type.kind !== 'string')
        ? createBuilder({ type, path: name, depth: 1, isDeclared }, building)
        : undefined,
    );
    const names = columns.map((column) => column.name);
    this.#members = new Members(names, this.#builders, { depth: 0, isDeclared: isComplete || isSurvey }, building);
    const declared = columns.filter((column) => column.isDeclared).map((column) => column.name);
    this.#hasDeclared = declared.length > 0;
    const find = nameFinder(declared);
    const observing = { cursor, isLearning: false, hasNews: false, keys: 0 };
    this.#survey = isSurvey ? { observing, root: new Observer(observing, 0, (name) => find(name) >= 0) } : undefined;
  }

  /** Gives what is wrong with the record's values. It throws at bad syntax, and until `accept` nothing counts. */
  read(row: number): Fault | undefined {
    const building = this.#building;
    const survey = this.#survey;
    building.fault = undefined;
    building.hasMisfit = false;
    this.#start = building.cursor.at;
    this.#lines = building.cursor.lines;
    if (survey === undefined || this.#hasDeclared) this.#members.read(row);
    if (survey !== undefined) this.#observe(survey.observing, survey.root, false);
    return building.fault;
  }

  /** The record that was last read is well formed. */
  accept(): void {
    const survey = this.#survey;
    if (survey === undefined && this.#building.hasMisfit) throw new Misfit();
    if (!survey?.observing.hasNews) return;
    const { cursor } = this.#building;
    const { at } = cursor;
    this.#observe(survey.observing, survey.root, true);
    cursor.at = at;
  }

  storeNull(row: number): void {
    this.#members.storeNull(row);
  }

  finish(length: number, memory: Memory): Vector[] {
    return this.#wanted.map((column) => (this.#builders[column] as Builder).finish(length, memory));
  }

  findings(): Shape {
    return this.#survey?.root.toShape() ?? NOTHING_SEEN;
  }

  #observe(observing: Observing, root: Observer, isLearning: boolean): void {
    observing.cursor.at = this.#start;
    observing.cursor.lines = this.#lines;
    observing.isLearning = isLearning;
    observing.hasNews = false;
    root.observe();
  }
}
