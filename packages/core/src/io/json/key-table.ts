import { ByteTable } from '../../columnar/byte-table.js';
import { heap } from '../../columnar/memory.js';
import type { Cursor } from './cursor.js';
import { unescaped } from './escapes.js';

/** Numbers the keys of an object. Objects mostly repeat their order, so the key after the last is tried first. */
export class KeyTable {
  readonly #table = new ByteTable(heap);
  #next = 0;

  get size(): number {
    return this.#table.size;
  }

  /** The number of the key that the cursor has just read, which is added if it is new. */
  add({ bytes, start, end, hasEscapes }: Cursor): number {
    let key = this.#next < this.size ? this.#next : 0;
    if (hasEscapes) {
      const text = unescaped(bytes, start, end);
      key = this.#table.add(text, 0, text.length);
    } else if (!this.#isAt(key, bytes, start, end)) key = this.#table.add(bytes, start, end);
    this.#next = key + 1;
    return key;
  }

  nameOf(key: number): string {
    const { offsets, bytes } = this.#table.data;
    return Buffer.from(bytes.subarray(offsets[key], offsets[key + 1])).toString();
  }

  #isAt(key: number, source: Buffer, start: number, end: number): boolean {
    const { offsets, bytes, size } = this.#table.data;
    const from = offsets[key];
    if (key >= size || offsets[key + 1] - from !== end - start) return false;
    for (let at = start; at < end; at++) if (source[at] !== bytes[from + at - start]) return false;
    return true;
  }
}
