import type { Memory } from '../../columnar/memory.js';
import { allValid, setNull } from '../../columnar/validity.js';
import type { Validity } from '../../columnar/vector.js';

/** The validity of a column that is being filled, batch after batch, in the same memory. */
export class NullMarks {
  readonly #bits: Uint8Array;
  #count = 0;

  constructor(capacity: number, memory: Memory) {
    this.#bits = allValid(capacity, memory);
  }

  get validity(): Validity {
    return this.#count > 0 ? this.#bits : null;
  }

  /** Once for a row, unless `unmark` comes between. */
  mark(row: number): void {
    setNull(this.#bits, row);
    this.#count++;
  }

  unmark(row: number): void {
    const bit = 1 << (row & 7);
    if (this.#bits[row >> 3] & bit) return;
    this.#bits[row >> 3] |= bit;
    this.#count--;
  }

  reset(): void {
    if (this.#count > 0) this.#bits.fill(0xff);
    this.#count = 0;
  }
}
