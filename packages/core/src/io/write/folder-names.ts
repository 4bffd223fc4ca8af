import type { Field } from '../../columnar/data-type.js';
import { type Memory, zeroed } from '../../columnar/memory.js';
import { readValues } from '../../columnar/read-values.js';
import type { Value } from '../../columnar/value.js';
import type { Vector } from '../../columnar/vector.js';
import { textFormatter } from '../../functions/cast/to-text.js';
import { NULL_FOLDER_VALUE } from '../files/folder-columns.js';

/** What a file system, a glob or a `key=value` name gives a meaning to. Windows also drops a last dot or space. */
const UNSAFE = /[\p{Cc}"#%'*/:<=>?[\\\]^{|}]|[. ]$/gu;
/** A name that starts so is hidden, and a value that does may be the one that stands for null. */
const UNSAFE_KEY_START = /^[._]/;

export function folderName({ name, type }: Field, value: Value): string {
  const key = name.replace(UNSAFE, percentEncode).replace(UNSAFE_KEY_START, percentEncode);
  if (value === null) return `${key}=${NULL_FOLDER_VALUE}`;
  const text = textFormatter(type)(value).replace(UNSAFE, percentEncode);
  return `${key}=${text === NULL_FOLDER_VALUE ? text.replace('_', percentEncode) : text}`;
}

function percentEncode(character: string): string {
  return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** Sorts rows into their `key=value` folders, and remembers the folders from batch to batch. */
export class FolderSorter {
  readonly #keys: readonly Field[];
  /** A tree of the folders so far. The root is number 0. */
  readonly #folders = [{ path: '', children: new Map<Value, number>() }];

  constructor(keys: readonly Field[]) {
    this.#keys = keys;
  }

  /** The numbers of the rows that go into each folder, in their order. */
  sort(columns: readonly Vector[], length: number, memory: Memory): [folder: string, rows: Int32Array][] {
    const folderOf = zeroed(Int32Array, length, memory);
    for (const [at, column] of columns.entries()) this.#descend(folderOf, readValues(column), this.#keys[at]);
    const starts = zeroed(Int32Array, this.#folders.length + 1, memory);
    for (let row = 0; row < length; row++) starts[folderOf[row]]++;
    for (let folder = 1; folder < starts.length; folder++) starts[folder] += starts[folder - 1];
    const rows = memory.allocate(Int32Array, length);
    for (let row = length - 1; row >= 0; row--) rows[--starts[folderOf[row]]] = row;
    return this.#folders.flatMap(({ path }, at): [string, Int32Array][] =>
      starts[at] === starts[at + 1] ? [] : [[path, rows.subarray(starts[at], starts[at + 1])]],
    );
  }

  #descend(folderOf: Int32Array, values: readonly Value[], key: Field): void {
    for (let row = 0; row < values.length; row++) {
      const { path, children } = this.#folders[folderOf[row]];
      let child = children.get(values[row]);
      if (child === undefined) {
        child = this.#folders.push({ path: `${path}${folderName(key, values[row])}/`, children: new Map() }) - 1;
        children.set(values[row], child);
      }
      folderOf[row] = child;
    }
  }
}
