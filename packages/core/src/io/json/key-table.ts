import { ByteTable } from '../../columnar/byte-table.js';
import { heap } from '../../columnar/memory.js';
import { COLON, QUOTE } from '../values/ascii.js';
import type { Cursor } from './cursor.js';
import { unescaped } from './escapes.js';

/** Numbers the keys of an object. Objects mostly repeat their order, so the key after the last is tried first. */
export class KeyTable {
  readonly #table = new ByteTable(heap);
  /** By key: how it first stood in the text, from its opening quote to a colon right after its closing one. */
  readonly #spellings: Uint8Array[] = [];
  #next = 0;

  /** Passes the key at the cursor and its colon, and gives its number. It is added if it is new. */
  read(cursor: Cursor): number {
    const expected = this.#next < this.#spellings.length ? this.#next : 0;
    const key = this.#passes(expected, cursor) ? expected : this.#add(cursor);
    this.#next = key + 1;
    return key;
  }

  nameOf(key: number): string {
    const { offsets, bytes } = this.#table.data;
    return Buffer.from(bytes.subarray(offsets[key], offsets[key + 1])).toString();
  }

  /** Bytes that were once a valid key need no second scan. None of them is the control character that ends a window. */
  #passes(key: number, cursor: Cursor): boolean {
    if (key >= this.#spellings.length) return false;
    const spelling = this.#spellings[key];
    cursor.peek();
    const { bytes, at } = cursor;
    for (let offset = 0; offset < spelling.length; offset++) if (bytes[at + offset] !== spelling[offset]) return false;
    cursor.at = at + spelling.length;
    return true;
  }

  #add(cursor: Cursor): number {
    cursor.key();
    const { bytes, start, end, hasEscapes } = cursor;
    const text = hasEscapes ? unescaped(bytes, start, end) : undefined;
    const key = text ? this.#table.add(text, 0, text.length) : this.#table.add(bytes, start, end);
    if (key === this.#spellings.length)
      this.#spellings.push(
        Buffer.concat([Uint8Array.of(QUOTE), bytes.subarray(start, end), Uint8Array.of(QUOTE, COLON)]),
      );
    return key;
  }
}
