import { compile } from '../../codegen/compile.js';

// The loops of a WordTable, written out for each number of words in a key.

/** A table's content as plain data. In shared memory, other threads can search it. */
export interface WordTableData {
  size: number;
  /** For each word of the key, its value in each entry. */
  entries: Int32Array[];
  /**
   * With `spans`, a key's slot is its offset in the box that starts at `least`, and holds its number + 1.
   * Without, slots are found by hash and linear probing, and each is that number + 1, then a check: see `slotWidth`.
   * A free slot starts with 0.
   */
  slots: Int32Array;
  least: Int32Array;
  spans: Int32Array | null;
}

/** Writes the number of each row's key from `start` on. It stops at a key outside the box, and gives that row. */
export type WordLoop = (
  table: WordTableData,
  words: readonly Int32Array[],
  start: number,
  numbers: Int32Array,
) => number;

/** `'add'` gives a new key the next number, and needs room for it; `'find'` gives it -1. */
export type LoopMode = 'add' | 'find';

/** A short key is its own check, which spares a second cache miss. A longer one is checked first by its hash. */
const MOST_INLINE_WORDS = 2;

export function slotWidth(width: number): number {
  return 1 + (width <= MOST_INLINE_WORDS ? width : 1);
}

const loops = new Map<string, WordLoop>();

export function wordLoop(mode: LoopMode, isDirect: boolean, width: number): WordLoop {
  const name = `${mode}${isDirect ? 'Direct' : 'Hashed'}Keys${width}`;
  const loop =
    loops.get(name) ??
    compile<WordLoop>(name, ['table', 'words', 'start', 'numbers'], writeLoop(mode, isDirect, width));
  loops.set(name, loop);
  return loop;
}

function writeLoop(mode: LoopMode, isDirect: boolean, width: number): string {
  const each = (write: (word: number) => string, separator = '\n    '): string =>
    Array.from({ length: width }, (_, word) => write(word)).join(separator);
  const store = each((w) => `entries${w}[size] = key${w};`, ' ');
  const box = isDirect ? each((w) => `const least${w} = table.least[${w}], span${w} = table.spans[${w}];`, '\n  ') : '';
  return `  const { slots } = table;
  ${each((w) => `const words${w} = words[${w}], entries${w} = table.entries[${w}];`, '\n  ')}
  ${box || `const mask = (slots.length / ${slotWidth(width)} - 1) | 0;`}
  let size = table.size | 0, row = start | 0;
  for (const count = numbers.length; row < count; row++) {
    ${each((w) => `const key${w} = words${w}[row];`)}
    ${(isDirect ? directLookUp : hashedLookUp)(mode, width, each, store)}
    numbers[row] = number - 1;
  }
  ${mode === 'add' ? 'table.size = size;' : ''}
  return row;`;
}

type Each = (write: (word: number) => string, separator?: string) => string;

function directLookUp(mode: LoopMode, _: number, each: Each, store: string): string {
  const outside = each((w) => `offset${w} >>> 0 >= span${w} >>> 0`, ' || ');
  return `${each((w) => `const offset${w} = (key${w} - least${w}) | 0;`)}
    if (${outside}) ${mode === 'add' ? 'break;' : '{ numbers[row] = -1; continue; }'}
    let slot = offset0;${each((w) => (w > 0 ? ` slot = (Math.imul(slot, span${w}) + offset${w}) | 0;` : ''), '')}
    let number = slots[slot];
    ${mode === 'add' ? `if (number === 0) { ${store} slots[slot] = number = ++size; }` : ''}`;
}

function hashedLookUp(mode: LoopMode, width: number, each: Each, store: string): string {
  const isInline = width <= MOST_INLINE_WORDS;
  const matches = isInline
    ? each((w) => `slots[at + ${w + 1}] === key${w}`, ' && ')
    : `slots[at + 1] === hash && ${each((w) => `entries${w}[number - 1] === key${w}`, ' && ')}`;
  const check = isInline ? each((w) => `slots[at + ${w + 1}] = key${w};`, ' ') : 'slots[at + 1] = hash;';
  return `let hash = 0;
    ${each((w) => `hash = Math.imul(hash ^ key${w}, 0x9e3779b1); hash ^= hash >>> 15;`)}
    hash = Math.imul(hash, 0x85ebca6b); hash ^= hash >>> 13;
    let number = 0;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const at = Math.imul(slot, ${slotWidth(width)});
      number = slots[at];
      if (number === 0) { ${mode === 'add' ? `${store} ${check} slots[at] = number = ++size; ` : ''}break; }
      if (${matches}) break;
    }`;
}
