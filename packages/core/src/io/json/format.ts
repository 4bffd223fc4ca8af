import { isDeepStrictEqual } from 'node:util';
import type { Field } from '../../columnar/data-type.js';
import { MAX_COLUMNS } from '../../errors/limits.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { exported } from '../../stage/exported.js';
import type { Job } from '../../stage/job.js';
import { excerpt } from '../text/malformed.js';
import { nameFinder, type TextSettings } from '../text/options.js';
import { type Locate, strayWarning } from '../text/stray.js';
import type { TextFormat } from '../text/text-table.js';
import { createJsonParser } from './parser.js';
import type { JsonColumn, JsonPlan } from './record-reader.js';
import { countKeys, locateTexts, mergeShapes, NOTHING_SEEN, type Shape, typeBesideText, typeOfShape } from './shape.js';

/** What is known so far of the columns of a JSON source. */
export class JsonFormat implements TextFormat<JsonPlan, Shape> {
  readonly createParser = exported(new URL('./parser.js', import.meta.url).href, createJsonParser);
  schema: readonly Field[];
  plan: JsonPlan;
  readonly #source: string;
  readonly #settings: TextSettings;
  readonly #warned = new Set<string>();
  readonly #columnsWithStrays = new Set<string>();
  #shape = NOTHING_SEEN;

  constructor(source: string, isLines: readonly boolean[], settings: TextSettings) {
    this.#source = source;
    this.#settings = settings;
    this.schema = settings.schema ?? settings.types;
    const columns = this.schema.map((field) => ({ ...field, isDeclared: true }));
    this.plan = { isLines, columns, isComplete: settings.schema !== undefined, losesDigits: false };
  }

  learn(findings: readonly Shape[], locate: Locate, job: Job): boolean {
    const before = this.#shape;
    const shape = mergeShapes([before, ...findings.map((found, index) => locateTexts(found, index, locate))]);
    if (countKeys(shape) > MAX_COLUMNS)
      throw new MillraceError(
        'TOO_MANY_COLUMNS',
        `${this.#source} has more distinct keys than the limit of 10,000 columns. Pass a schema, or give an object whose keys are data a type such as 'map<string,long>'.`,
      );
    this.#shape = shape;
    const { types } = this.#settings;
    const names = shape.members.map(([name]) => name);
    const find = nameFinder(names);
    const declared = new Map(types.map(({ name, type }) => [find(name), type]));
    const columns = shape.members.map(([name, member], at): JsonColumn => {
      const type = declared.get(at) ?? typeOfShape(member, name, (path) => this.#mayLoseDigits(path, job));
      this.#warnOfStray(name, member, job);
      return { name, type, isDeclared: declared.has(at) };
    });
    this.schema = columns.map(({ name, type }) => ({ name, type }));
    this.plan = { ...this.plan, columns, losesDigits: this.#warned.size > 0 };
    return !isDeepStrictEqual(shape, before);
  }

  #warnOfStray(column: string, shape: Shape, job: Job): void {
    const type = typeBesideText(shape);
    if (type === undefined || shape.firstText === undefined || this.#columnsWithStrays.has(column)) return;
    job.warn(strayWarning(column, type, shape.firstText));
    this.#columnsWithStrays.add(column);
  }

  #mayLoseDigits(path: string, job: Job): boolean {
    if (this.#settings.decimals === 'string') return false;
    if (!this.#warned.has(path))
      job.warn(
        `In ${this.#source}, column \`${excerpt(path)}\` has more digits than a double holds, and the last are lost. To keep them as text, pass decimals: 'string'.`,
      );
    this.#warned.add(path);
    return true;
  }
}
