import { isNested } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import { isValid } from '../../columnar/validity.js';
import type { BytesVector, Validity, Vector } from '../../columnar/vector.js';
import { fixedWords } from '../keys/fixed-words.js';
import { sortableBytes } from '../keys/sortable-bytes.js';

export interface SortOrder {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** The level of the word that puts nulls in their place. A value's own words follow, from level 0. */
export const NULL_LEVEL = -1;

/** A word of text is three bytes, then how many are left: this many or more means that another word follows. */
const TEXT_GOES_ON = 4;

/** A sort key, normalised: each row is a string of signed 32-bit words that compare as the values should. */
export class KeyWords {
  readonly hasNulls: boolean;
  readonly #validity: Validity;
  readonly #nullWord: number;
  /** All ones for a descending key. */
  readonly #flip: number;
  readonly #fixed: readonly Int32Array[] = [];
  readonly #text: BytesVector | undefined;
  readonly #codes: Int32Array | undefined;

  constructor(given: Vector, { descending, nullsFirst }: SortOrder, memory: Memory) {
    const vector = isNested(given.type) ? sortableBytes(given, memory) : given;
    this.hasNulls = vector.validity !== null;
    this.#validity = vector.validity;
    this.#nullWord = nullsFirst ? -1 : 1;
    this.#flip = descending ? -1 : 0;
    if (vector.encoding === 'fixed') {
      const [high, low] = fixedWords(vector, memory);
      this.#fixed = low ? [high, low] : [high];
      if (vector.type.kind === 'float' || vector.type.kind === 'double') orderFloats(high, low);
      if (low) toSigned(low);
    } else if (vector.encoding === 'dictionary') {
      this.#text = vector.dictionary;
      this.#codes = vector.codes;
    } else {
      this.#text = vector as BytesVector;
    }
  }

  /** Sets `words[i]` to the word at `level` of row `rows[i]`, for i from `start` up to `end`. */
  fill(level: number, rows: Int32Array, start: number, end: number, words: Int32Array): void {
    if (level === NULL_LEVEL) {
      for (let at = start; at < end; at++) words[at] = isValid(this.#validity, rows[at]) ? 0 : this.#nullWord;
    } else if (this.#text) {
      this.#fillText(this.#text, level, rows, start, end, words);
    } else {
      const source = this.#fixed[level];
      const flip = this.#flip;
      for (let at = start; at < end; at++) words[at] = source[rows[at]] ^ flip;
    }
  }

  /** Whether no row has a word after this level's. */
  endsAt(level: number): boolean {
    return this.#text === undefined && level + 1 === this.#fixed.length;
  }

  /** Whether rows that tie on this word have another in this key. */
  goesOn(level: number, word: number): boolean {
    if (level === NULL_LEVEL) return word === 0;
    return this.#text ? ((word ^ this.#flip) & 0xff) === TEXT_GOES_ON : level + 1 < this.#fixed.length;
  }

  #fillText(
    { offsets, bytes }: BytesVector,
    level: number,
    rows: Int32Array,
    start: number,
    end: number,
    words: Int32Array,
  ): void {
    const codes = this.#codes;
    const flip = this.#flip ^ (1 << 31);
    for (let at = start; at < end; at++) {
      const entry = codes === undefined ? rows[at] : codes[rows[at]];
      const from = offsets[entry] + 3 * level;
      const left = offsets[entry + 1] - from;
      const first = left > 0 ? bytes[from] : 0;
      const second = left > 1 ? bytes[from + 1] : 0;
      const third = left > 2 ? bytes[from + 2] : 0;
      words[at] = ((first << 24) | (second << 16) | (third << 8) | Math.min(left, TEXT_GOES_ON)) ^ flip;
    }
  }
}

/** The bits of a negative number grow as it falls, so they are inverted. */
function orderFloats(high: Int32Array, low: Int32Array | undefined): void {
  for (let row = 0; row < high.length; row++) {
    const negative = high[row] >> 31;
    high[row] ^= negative >>> 1;
    if (low !== undefined) low[row] ^= negative;
  }
}

function toSigned(words: Int32Array): void {
  for (let row = 0; row < words.length; row++) words[row] ^= 1 << 31;
}
