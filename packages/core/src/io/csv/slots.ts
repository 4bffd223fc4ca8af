import type { Memory, NumberArray, NumberArrayClass } from '../../columnar/memory.js';
import { allValid, setNull } from '../../columnar/validity.js';
import type { Validity } from '../../columnar/vector.js';
import type { Workbench } from '../../columnar/workbench.js';

/** Where the row loop and a sink both put one field's cells of a batch. They last as long as the workbench is lent. */
export class Slots {
  readonly values: NumberArray;
  readonly validity: Uint8Array;
  readonly bench: Workbench;
  readonly #stride: number;

  constructor(ArrayClass: NumberArrayClass<NumberArray>, stride: number, capacity: number, bench: Workbench) {
    this.values = bench.allocate(ArrayClass, stride * capacity);
    this.validity = allValid(64 * Math.ceil(capacity / 64), bench);
    this.bench = bench;
    this.#stride = stride;
  }

  get valueBytes(): number {
    return this.#stride * this.values.BYTES_PER_ELEMENT;
  }

  setNull(row: number): void {
    setNull(this.validity, row);
    for (let at = 0; at < this.#stride; at++) this.values[this.#stride * row + at] = 0;
  }

  forgetNull(row: number): void {
    this.validity[row >> 3] |= 1 << (row & 7);
  }

  countNulls(length: number): number {
    return this.bench.kernels.countZeroBits(this.validity.byteOffset, length);
  }

  copyValidity(length: number, memory: Memory): Validity {
    if (this.countNulls(length) === 0) return null;
    return this.bench.copyOut(this.validity.byteOffset, memory.allocate(Uint8Array, (length + 7) >> 3));
  }
}
