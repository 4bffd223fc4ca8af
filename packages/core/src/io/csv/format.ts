import type { DataType, Field } from '../../columnar/data-type.js';
import { exported } from '../../stage/exported.js';
import type { Job } from '../../stage/job.js';
import { type Locate, locateStray, strayWarning } from '../text/stray.js';
import type { TextFormat } from '../text/text-table.js';
import type { Layout } from './dialect.js';
import { type Evidence, fitsOfAll, mergeEvidence, NO_EVIDENCE, notableStray } from './evidence.js';
import type { CsvSettings } from './options.js';
import { type CsvFindings, type CsvPlan, createCsvParser } from './parser.js';
import { type ColumnEvidence, chooseReadings, type Reading } from './readings.js';

/** What is known so far of the columns of a CSV source. */
export class CsvFormat implements TextFormat<CsvPlan, CsvFindings> {
  readonly createParser = exported(new URL('./parser.js', import.meta.url).href, createCsvParser);
  schema: readonly Field[] = [];
  plan!: CsvPlan;
  readonly #source: string;
  readonly #layouts: readonly Layout[];
  readonly #settings: CsvSettings;
  readonly #warned = new Set<string>();
  readonly #columns: readonly Omit<ColumnEvidence, 'fits'>[];
  #evidence: readonly Evidence[];

  constructor(
    source: string,
    columns: readonly { name: string; declared: DataType | undefined }[],
    layouts: readonly Layout[],
    settings: CsvSettings,
  ) {
    this.#source = source;
    this.#layouts = layouts;
    this.#settings = settings;
    this.#columns = columns;
    this.#evidence = columns.map(() => NO_EVIDENCE);
    this.#choose(() => {});
  }

  learn(findings: readonly CsvFindings[], locate: Locate, job: Job): boolean {
    const before = this.#evidence;
    this.#evidence = before.map((known, at) =>
      findings
        .map(
          (found, index): Evidence => ({ ...found[at], firstStray: locateStray(found[at].firstStray, index, locate) }),
        )
        .reduce(mergeEvidence, known),
    );
    if (this.#evidence.every((evidence, at) => fitsOfAll(evidence) === fitsOfAll(before[at]))) return false;
    const warn = (message: string): void => {
      if (!this.#warned.has(message)) job.warn(message);
      this.#warned.add(message);
    };
    this.#choose((problem) => warn(`In ${this.#source}, ${problem}`));
    const withoutStrays = this.#readings(
      ({ fits }) => fits,
      () => {},
    );
    for (const [at, { type }] of withoutStrays.entries()) {
      const stray = notableStray(this.#evidence[at]);
      if (stray && type.kind !== 'string') warn(strayWarning(this.#columns[at].name, type, stray));
    }
    return true;
  }

  traitsOf(file: number): { sep: string; hasHeader: boolean } {
    const { dialect, hasHeader } = this.#layouts[file];
    return { sep: dialect.sep, hasHeader };
  }

  #readings(fitsOf: (evidence: Evidence) => number, warn: (problem: string) => void): Reading[] {
    const columns = this.#columns.map((column, at) => ({ ...column, fits: fitsOf(this.#evidence[at]) }));
    return chooseReadings(columns, this.#layouts[0]?.dialect.sep ?? ',', this.#settings, warn);
  }

  #choose(warn: (problem: string) => void): void {
    const { decimal, nullValues, dateFormat, timestampFormat, keepEmptyRows } = this.#settings;
    const readings = this.#readings(fitsOfAll, warn);
    const names = this.#columns.map((column) => column.name);
    const spelling = { decimal, nullValues, dateFormat, timestampFormat };
    this.schema = names.map((name, at) => ({ name, type: readings[at].type }));
    this.plan = { layouts: this.#layouts, names, readings, spelling, keepEmptyRows };
  }
}
