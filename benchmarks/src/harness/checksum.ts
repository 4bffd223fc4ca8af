/** Stands for a result of any size, whatever the order of its rows. */
export interface Checksum {
  readonly columns: readonly string[];
  readonly rows: number;
  /** The sum of a hash of each row's exact values: all but its finite floating-point numbers. */
  readonly exact: number;
  /** A hash of the sequence of the sort keys. Rows that tie may come in any order. */
  readonly order: number;
  /**
   * For each floating-point column, whose last digits depend on the order of addition: the sum of its values, each
   * weighted by its row's hash so that a value in the wrong row shows, and the root of their sum of squares.
   */
  readonly floats: Readonly<Record<string, { readonly sum: number; readonly norm: number }>>;
}

export interface ResultColumn {
  readonly name: string;
  readonly isFloat: boolean;
}

export type Cell = number | bigint | string | null;

const TOLERANCE = 1e-9;

export class ChecksumBuilder {
  readonly #columns: readonly ResultColumn[];
  readonly #sortKeys: readonly number[];
  readonly #floats: ReadonlyMap<number, WeightedSum>;
  #rows = 0;
  #exact = 0;
  #order = 0;

  constructor(columns: readonly ResultColumn[], sortedBy: readonly string[] = []) {
    this.#columns = columns;
    this.#sortKeys = sortedBy.map((key) => columns.findIndex(({ name }) => name === key));
    this.#floats = new Map(columns.flatMap(({ isFloat }, index) => (isFloat ? [[index, new WeightedSum()]] : [])));
  }

  /** Adds the next rows, given column by column. */
  add(batch: readonly ArrayLike<Cell>[]): void {
    const hashes = new Int32Array(batch[0].length);
    for (const [index, cells] of batch.entries()) {
      const { isFloat } = this.#columns[index];
      for (let row = 0; row < hashes.length; row++) {
        hashes[row] = mixCell(hashes[row], isFloat && Number.isFinite(cells[row]) ? 0 : cells[row]);
      }
    }
    for (const [index, sum] of this.#floats) sum.add(batch[index], hashes);
    for (let row = 0; row < hashes.length; row++) {
      this.#exact = (this.#exact + hashes[row]) | 0;
      for (const key of this.#sortKeys) this.#order = mixCell(this.#order, batch[key][row]);
    }
    this.#rows += hashes.length;
  }

  build(): Checksum {
    const columns = this.#columns.map(({ name }) => name);
    const floats = Object.fromEntries([...this.#floats].map(([index, sum]) => [columns[index], sum.build()]));
    return { columns, rows: this.#rows, exact: this.#exact, order: this.#order, floats };
  }
}

/** How two results differ, if they do. */
export function difference(a: Checksum, b: Checksum): string | undefined {
  const describe = ({ columns, floats }: Checksum) =>
    columns.map((name) => (name in floats ? `${name} (float)` : name));
  const [columnsA, columnsB] = [a, b].map((checksum) => describe(checksum).join(', '));
  if (columnsA !== columnsB) return `columns ${columnsA} against ${columnsB}`;
  if (a.rows !== b.rows) return `${a.rows} rows against ${b.rows}`;
  if (a.exact !== b.exact) return 'different rows';
  if (a.order !== b.order) return 'rows in a different order';
  for (const [name, { sum, norm }] of Object.entries(a.floats)) {
    if (!(Math.abs(sum - b.floats[name].sum) <= TOLERANCE * norm)) return `different values of ${name}`;
  }
  return undefined;
}

/** Summed by Kahan's method, so that millions of rows add no error of their own. */
class WeightedSum {
  #sum = 0;
  #lost = 0;
  #squares = 0;

  add(cells: ArrayLike<Cell>, hashes: Int32Array): void {
    for (let row = 0; row < hashes.length; row++) {
      const value = cells[row];
      if (typeof value !== 'number' || !Number.isFinite(value)) continue;
      // Weights of either sign, and none near zero.
      const weight = hashes[row] / 2 ** 31 + (hashes[row] < 0 ? -1 : 1);
      const term = weight * value - this.#lost;
      const sum = this.#sum + term;
      this.#lost = sum - this.#sum - term;
      this.#sum = sum;
      this.#squares += value * value;
    }
  }

  build(): { sum: number; norm: number } {
    return { sum: this.#sum, norm: Math.sqrt(this.#squares) };
  }
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** A number hashes the same whatever its width, since engines choose different types for a count or a sum. */
function mixCell(hash: number, cell: Cell): number {
  if (cell === null) return mix(hash, -1);
  if (
    typeof cell === 'string' ||
    Number.isNaN(cell) ||
    (typeof cell === 'bigint' && !Number.isSafeInteger(Number(cell)))
  ) {
    return mixText(hash, String(cell));
  }
  double[0] = Number(cell) + 0;
  return mix(mix(hash, halves[0]), halves[1]);
}

function mixText(hash: number, text: string): number {
  let mixed = mix(hash, text.length);
  for (let i = 0; i < text.length; i++) mixed = mix(mixed, text.charCodeAt(i));
  return mixed;
}

function mix(hash: number, word: number): number {
  const product = Math.imul((hash ^ word) + 0x3c6ef372, 0x9e3779b1);
  const folded = Math.imul(product ^ (product >>> 15), 0x85ebca77);
  return folded ^ (folded >>> 13);
}
