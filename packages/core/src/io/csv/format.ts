import type { DataType, Field } from '../../columnar/data-type.js';
import { exported } from '../../stage/exported.js';
import type { Job } from '../../stage/job.js';
import type { TextFormat } from '../text/text-table.js';
import type { Layout } from './dialect.js';
import { FITS_ALL } from './fits.js';
import type { CsvSettings } from './options.js';
import { type CsvFindings, type CsvPlan, createCsvParser } from './parser.js';
import { type ColumnEvidence, chooseReadings } from './readings.js';

/** What is known so far of the columns of a CSV source. */
export class CsvFormat implements TextFormat<CsvPlan, CsvFindings> {
  readonly createParser = exported(new URL('./parser.js', import.meta.url).href, createCsvParser);
  schema: readonly Field[] = [];
  plan!: CsvPlan;
  readonly #source: string;
  readonly #layouts: readonly Layout[];
  readonly #settings: CsvSettings;
  readonly #warned = new Set<string>();
  #columns: readonly ColumnEvidence[];

  constructor(
    source: string,
    columns: readonly { name: string; declared: DataType | undefined }[],
    layouts: readonly Layout[],
    settings: CsvSettings,
  ) {
    this.#source = source;
    this.#layouts = layouts;
    this.#settings = settings;
    this.#columns = columns.map((column) => ({ ...column, fits: FITS_ALL }));
    this.#choose(() => {});
  }

  learn(findings: readonly CsvFindings[], job: Job): boolean {
    const before = this.#columns;
    this.#columns = before.map((column, at) => ({
      ...column,
      fits: findings.reduce((fits, found) => fits & found[at], column.fits),
    }));
    if (this.#columns.every(({ fits }, at) => fits === before[at].fits)) return false;
    this.#choose((problem) => {
      if (!this.#warned.has(problem)) job.warn(`In ${this.#source}, ${problem}`);
      this.#warned.add(problem);
    });
    return true;
  }

  #choose(warn: (problem: string) => void): void {
    const { decimal, nullValues, dateFormat, timestampFormat, keepEmptyRows } = this.#settings;
    const readings = chooseReadings(this.#columns, this.#layouts[0]?.dialect.sep ?? ',', this.#settings, warn);
    const names = this.#columns.map((column) => column.name);
    const spelling = { decimal, nullValues, dateFormat, timestampFormat };
    this.schema = names.map((name, at) => ({ name, type: readings[at].type }));
    this.plan = { layouts: this.#layouts, names, readings, spelling, keepEmptyRows };
  }
}
