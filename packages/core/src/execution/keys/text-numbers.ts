import { ByteTable, type ByteTableData } from '../../columnar/byte-table.js';
import type { Memory } from '../../columnar/memory.js';
import { decodeDictionary } from '../../columnar/take.js';
import { isValid } from '../../columnar/validity.js';
import type { BytesVector, DictionaryVector, TextVector } from '../../columnar/vector.js';

const NULL_TEXT = -1;
/** What searching gives for text that is not in the table. */
const ABSENT = -2;
const NOT_YET_SEEN = -3;
/** Remembering numbers by code pays unless the dictionary is this many times larger than the batch. */
const MOST_ENTRIES_PER_ROW = 256;

/** Stands a number for each distinct text, so that the rest of a key table deals only in words. */
export class TextNumbers {
  readonly table: ByteTable;
  readonly #memory: Memory;
  readonly #adds: boolean;
  #dictionary: BytesVector | undefined;
  #byCode: Int32Array = new Int32Array(0);

  /** Given `data`, it only searches. */
  constructor(memory: Memory, data?: ByteTableData) {
    this.table = new ByteTable(memory, data);
    this.#memory = memory;
    this.#adds = data === undefined;
  }

  numbersOf(vector: TextVector, scratch: Memory): Int32Array {
    const numbers = scratch.allocate(Int32Array, vector.length);
    if (vector.encoding === 'bytes') this.#numberRows(vector, numbers);
    else if (this.#remembers(vector)) this.#numberCodes(vector, numbers);
    else this.#numberRows(decodeDictionary(vector, scratch), numbers);
    return numbers;
  }

  #remembers({ dictionary, length }: DictionaryVector): boolean {
    if (dictionary === this.#dictionary) return true;
    if (dictionary.length > MOST_ENTRIES_PER_ROW * length) return false;
    if (this.#byCode.length < dictionary.length)
      this.#byCode = this.#memory.allocate(Int32Array, 2 * dictionary.length);
    this.#byCode.fill(NOT_YET_SEEN, 0, dictionary.length);
    this.#dictionary = dictionary;
    return true;
  }

  #numberRows(vector: BytesVector, numbers: Int32Array): void {
    this.table.numberRows(vector, this.#adds, numbers);
    if (this.#adds && vector.validity === null) return;
    for (let row = 0; row < numbers.length; row++) {
      if (!isValid(vector.validity, row)) numbers[row] = NULL_TEXT;
      else if (numbers[row] < 0) numbers[row] = ABSENT;
    }
  }

  #numberCodes({ codes, validity, dictionary }: DictionaryVector, numbers: Int32Array): void {
    const byCode = this.#byCode;
    for (let row = 0; row < numbers.length; row++) {
      const code = codes[row];
      let number = isValid(validity, row) ? byCode[code] : NULL_TEXT;
      if (number === NOT_YET_SEEN) {
        number = this.#numberOf(dictionary, code);
        byCode[code] = number;
      }
      numbers[row] = number;
    }
  }

  #numberOf({ bytes, offsets }: BytesVector, entry: number): number {
    if (this.#adds) return this.table.add(bytes, offsets[entry], offsets[entry + 1]);
    const number = this.table.find(bytes, offsets[entry], offsets[entry + 1]);
    return number < 0 ? ABSENT : number;
  }
}
