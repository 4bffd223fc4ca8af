import type { Kernels, Workbench } from '../../columnar/workbench.js';
import type { Layout } from './dialect.js';
import { FORMS, type Form, type Shortcut, safeForms } from './shortcuts.js';
import type { FieldSink } from './sinks.js';
import { Slots } from './slots.js';

export interface RowLoopHost {
  /** Reads any cell. Gives the start of the next, or a negative number to stop the loop. */
  cell(field: number, start: number, row: number): number;
}

// The sizes of the kernel's table, and the words of its cursor.
const POWERS_BYTES = 192;
const FIELD_BYTES = 32;
const ROW = 0;
const ROW_START = 1;
const CELL_START = 2;
/** A field takes a value, a bit and perhaps an offset for each row, and the gaps around four arrays. */
const CELL_BYTES = 13;
const GAPS_BYTES = 512;

/**
 * Drives the loop over ordinary rows (assembly/csv/rows.ts). That reads the commonest form of each cell by itself; the
 * host is asked about any other cell, and stops it at the first row that is not plainly well formed.
 */
export class RowLoop {
  readonly #layout: Layout;
  readonly #host: RowLoopHost;
  readonly #forms: Record<Shortcut['form'], Form>;
  /** With one for a closing separator. */
  readonly #fieldCount: number;
  #kernels!: Kernels;
  #cursor!: Int32Array;

  constructor(layout: Layout, nullValues: readonly string[], host: RowLoopHost) {
    this.#layout = layout;
    this.#host = host;
    this.#forms = safeForms(layout.dialect, nullValues);
    this.#fieldCount = layout.columns.length + Number(layout.isClosed);
  }

  /** Where the last run stopped: always the start of a row. */
  get position(): number {
    return this.#cursor[ROW_START];
  }

  /** What it and the sinks need of a workbench, beside text. */
  roomFor(capacity: number): number {
    return (this.#fieldCount + 2) * (FIELD_BYTES + capacity * CELL_BYTES + GAPS_BYTES);
  }

  /** Starts a batch, in the sinks too. `text` lies on the workbench. */
  start(text: Buffer, sinks: readonly (FieldSink | undefined)[], capacity: number, bench: Workbench): void {
    const { kernels } = bench;
    const { sep, quote, escape: mark, comment, isPadded } = this.#layout.dialect;
    this.#kernels = kernels;
    this.#cursor = bench.allocate(Int32Array, 3);
    kernels.setCsvText(text.byteOffset, bench.reserve(POWERS_BYTES + FIELD_BYTES * this.#fieldCount), this.#fieldCount);
    const separator = Buffer.from(sep);
    kernels.setCsvDialect(
      bench.copyIn(separator),
      separator.length,
      byteOf(quote),
      byteOf(mark),
      byteOf(comment),
      isPadded,
    );
    const unused = new Slots(Float64Array, 1, capacity, bench);
    for (let field = 0; field < this.#fieldCount; field++) {
      const { form, decimal }: Shortcut = sinks[field]?.shortcut ?? { form: field < sinks.length ? 'skip' : 'closing' };
      const { values, valueBytes, validity } = sinks[field]?.start(capacity, bench) ?? unused;
      const point = decimal === undefined || decimal === sep[0] ? -1 : decimal.charCodeAt(0);
      kernels.setCsvField(
        field,
        FORMS.indexOf(this.#forms[form]),
        point,
        values.byteOffset,
        valueBytes,
        validity.byteOffset,
      );
    }
  }

  /** Reads the rows from `at` that start before `stop`, as numbers `row` up to `limit`. Gives the next number. */
  run(at: number, stop: number, row: number, limit: number): number {
    const kernels = this.#kernels;
    const cursor = this.#cursor;
    const address = cursor.byteOffset;
    const width = this.#layout.columns.length;
    let field = kernels.readCsvCells(0, at, row, stop, limit, address);
    while (field >= 0 && field < width) {
      const next = this.#host.cell(field, cursor[CELL_START], cursor[ROW]);
      if (next < 0) break;
      field = kernels.readCsvCells(field + 1, next, cursor[ROW], stop, limit, address);
    }
    return cursor[ROW];
  }
}

function byteOf(mark: string): number {
  return Buffer.from(mark).at(0) ?? -1;
}
