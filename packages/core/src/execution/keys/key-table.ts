import { buildVector } from '../../columnar/build-vector.js';
import type { ByteTableData } from '../../columnar/byte-table.js';
import { type DataType, isFixedWidth, isNested, isWide } from '../../columnar/data-type.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import { takeByReference } from '../../columnar/take.js';
import { allValid, fillNulls, setNull } from '../../columnar/validity.js';
import type { Value } from '../../columnar/value.js';
import { allocateValues, type FixedVector, fixedVector, type TextVector, type Vector } from '../../columnar/vector.js';
import { numberByRuns } from './by-runs.js';
import { fixedWords, storeWords } from './fixed-words.js';
import { sortableBytes } from './sortable-bytes.js';
import { TextNumbers } from './text-numbers.js';
import type { WordTableData } from './word-loops.js';
import { WordTable } from './word-table.js';

/** A key table's content as plain data. In shared memory, other threads can search it. */
export interface KeyTableData {
  readonly words: WordTableData;
  readonly texts: readonly (ByteTableData | undefined)[];
  readonly nullable: readonly number[];
}

export type KeptTexts = readonly (TextNumbers | undefined)[];

/**
 * Numbers distinct keys 0, 1, 2, … in order of first appearance; nulls are equal to each other. A key is a tuple of
 * words: one or two for each column, then a null flag for each fixed-width column that has turned out to need one.
 */
export class KeyTable {
  readonly #types: readonly DataType[];
  readonly #table: WordTable;
  readonly #texts: readonly (TextNumbers | undefined)[];
  /** For a nested column, the value behind each of its numbers. */
  readonly #nestedValues: readonly Value[][];
  /** The columns that have a null flag, in the flags' order. */
  readonly #nullable: number[];

  /** A table made from `data` can only `find`. `texts` may hold, by column, numbers for text that other tables began. */
  constructor(types: readonly DataType[], memory: Memory, data?: KeyTableData, texts: KeptTexts = []) {
    const width = types.reduce((words, type) => words + widthOf(type), 0);
    this.#types = types;
    // With no columns there is one key, which a single word of 0 stands for.
    this.#table = new WordTable(Math.max(1, width), memory, data?.words);
    this.#texts = types.map((type, at) =>
      isFixedWidth(type) ? undefined : (texts[at] ?? new TextNumbers(memory, data?.texts[at])),
    );
    this.#nestedValues = types.map(() => []);
    this.#nullable = [...(data?.nullable ?? [])];
  }

  get size(): number {
    return this.#table.data.size;
  }

  get data(): KeyTableData {
    return { words: this.#table.data, texts: this.#texts.map((text) => text?.table.data), nullable: this.#nullable };
  }

  add(keys: readonly Vector[], length: number, scratch: Memory): Int32Array {
    for (const [at, key] of keys.entries()) {
      if (key.encoding !== 'fixed' || key.validity === null || this.#nullable.includes(at)) continue;
      this.#nullable.push(at);
      this.#table.widen();
    }
    const words = this.#wordsOf(keys, length, scratch);
    let word = 0;
    for (const [at, key] of keys.entries()) {
      if (isNested(key.type)) keepNewValues(this.#nestedValues[at], key, words[word]);
      word += widthOf(key.type);
    }
    return numberByRuns(words, scratch, (some) => this.#table.add(some, scratch));
  }

  /** The number of each row's key, or -1. */
  find(keys: readonly Vector[], length: number, scratch: Memory): Int32Array {
    const words = this.#wordsOf(keys, length, scratch);
    const numbers = numberByRuns(words, scratch, (some) => this.#table.find(some, scratch));
    for (const [at, key] of keys.entries()) {
      if (key.encoding === 'fixed' && !this.#nullable.includes(at)) fillNulls(numbers, key.validity, -1);
    }
    return numbers;
  }

  /** The keys, in the order of their numbers. Text refers to the table's own memory. */
  keys(memory: Memory): Vector[] {
    const { size } = this;
    const entries = this.#table.data.entries.map((words) => words.subarray(0, size));
    const flags = entries.slice(entries.length - this.#nullable.length);
    return this.#types.map((type, at) => {
      const words = entries.splice(0, widthOf(type));
      if (isNested(type))
        return buildVector(
          type,
          Array.from(words[0], (number) => this.#nestedValues[at][number] ?? null),
          memory,
        );
      const text = this.#texts[at];
      if (text) return takeByReference(text.table.toVector(type), words[0], memory, true);
      const values = allocateValues(type, size, memory);
      storeWords(words, size, values);
      return fixedVector(type, size, validityFrom(flags[this.#nullable.indexOf(at)], memory), values);
    });
  }

  #wordsOf(keys: readonly Vector[], length: number, scratch: Memory): Int32Array[] {
    if (keys.length === 0) return [zeroed(Int32Array, length, scratch)];
    const words = keys.flatMap((key, at) => {
      const text = this.#texts[at];
      if (text === undefined) return fixedWords(key as FixedVector, scratch);
      return [text.numbersOf(isNested(key.type) ? sortableBytes(key, scratch) : (key as TextVector), scratch)];
    });
    return [...words, ...this.#nullable.map((at) => nullFlags(keys[at], scratch))];
  }
}

function widthOf(type: DataType): number {
  return isWide(type) || type.kind === 'double' ? 2 : 1;
}

function nullFlags({ length, validity }: Vector, memory: Memory): Int32Array {
  const flags = zeroed(Int32Array, length, memory);
  fillNulls(flags, validity, 1);
  return flags;
}

function validityFrom(flags: Int32Array | undefined, memory: Memory): Uint8Array | null {
  if (flags === undefined) return null;
  const validity = allValid(flags.length, memory);
  for (let row = 0; row < flags.length; row++) if (flags[row] !== 0) setNull(validity, row);
  return validity;
}

function keepNewValues(known: Value[], key: Vector, numbers: Int32Array): void {
  const values = readValues(key);
  for (let row = 0; row < numbers.length; row++) if (numbers[row] === known.length) known.push(values[row]);
}
