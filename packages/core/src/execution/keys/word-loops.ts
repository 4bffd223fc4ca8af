import { type ArrayLoop, arrayLoop } from '../../codegen/array-loop.js';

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

/** `'add'` gives a new key the next number, and needs room for it; `'find'` gives it -1. */
export type LoopMode = 'add' | 'find';

/** A short key is its own check, which spares a second cache miss. A longer one is checked first by a digest. */
export const MOST_INLINE_WORDS = 2;

export function slotWidth(width: number): number {
  return 1 + (width <= MOST_INLINE_WORDS ? width : 1);
}

/** A turn reads this many rows' slots before it looks at any, so that their cache misses overlap. */
const TURN_ROWS = 32;

const loops = new Map<string, ArrayLoop>();

/** Writes the number of each row's key from `start` on. It stops at a key outside the box, and gives that row. */
export function numberKeys(
  mode: LoopMode,
  table: WordTableData,
  words: readonly Int32Array[],
  start: number,
  numbers: Int32Array,
): number {
  const { slots, least, spans, entries } = table;
  const name = `${mode}${spans === null ? 'Hashed' : 'Direct'}Keys${words.length}`;
  const loop =
    loops.get(name) ?? writeLoop(name, words.length, (spans === null ? hashedLoop : directLoop)(mode, words.length));
  sizes[0] = table.size;
  const stop = loop(
    [slots, least, spans ?? least, sizes, start, numbers, ...words, ...entries],
    numbers.length - start,
  );
  if (mode === 'add') table.size = sizes[0];
  return stop;
}

/** How a loop is told the table's size, and tells the new one. */
const sizes = new Int32Array(1);

function writeLoop(name: string, width: number, rows: string): ArrayLoop {
  const columns = ['words', 'entries'].flatMap((stem) => times(width, (w) => stem + w).split(' '));
  const body = `  const count = numbers.length;
  let size = sizes[0], row = start;
  ${rows}
  sizes[0] = size;
  return row;`;
  const loop = arrayLoop(name, ['slots', 'least', 'spans', 'sizes', 'start', 'numbers', ...columns], body);
  loops.set(name, loop);
  return loop;
}

function times(count: number, write: (index: number) => string, separator = ' '): string {
  return Array.from({ length: count }, (_, index) => write(index)).join(separator);
}

/** Adding takes no branch on whether a key is new, which often could not be guessed. It passes over a repeat. */
function directLoop(mode: LoopMode, width: number): string {
  const words = (write: (word: number) => string, separator?: string): string => times(width, write, separator);
  const isOutside = words((w) => `offset${w} >>> 0 >= span${w} >>> 0`, ' || ');
  const add = `if (${isOutside}) break;
    if (slot !== lastSlot) {
      const held = slots[slot];
      ${words((w) => `entries${w}[size] = key${w};`)}
      size += +(held === 0);
      number = held === 0 ? size : held;
      slots[slot] = number;
      lastSlot = slot;
    }`;
  return `${words((w) => `const least${w} = least[${w}], span${w} = spans[${w}];`)}
  for (let lastSlot = -1, number = 0; row < count; row++) {
    ${words((w) => `const key${w} = words${w}[row], offset${w} = (key${w} - least${w}) | 0;`)}
    let slot = 0;
    ${words((w) => `slot = (Math.imul(slot, span${w}) + offset${w}) | 0;`)}
    ${mode === 'add' ? add : `number = ${isOutside} ? 0 : slots[slot];`}
    numbers[row] = number - 1;
  }`;
}

/** A turn whose keys are all in their first slots takes no other branch. The rest are then done one by one. */
function hashedLoop(mode: LoopMode, width: number): string {
  const words = (write: (word: number) => string, separator?: string): string => times(width, write, separator);
  const isInline = width <= MOST_INLINE_WORDS;
  const stride = slotWidth(width);
  const checks = (write: (check: string, at: string) => string, separator?: string): string =>
    times(stride - 1, (w) => write(isInline ? `key${w}` : 'digest', `at + ${w + 1}`), separator);
  const mix = (hash: string, word: string): string =>
    `${hash} = Math.imul(${hash} ^ ${word}, 0x9e3779b1); ${hash} ^= ${hash} >>> 15;`;
  const locate = (row: string): string => `${words((w) => `const key${w} = words${w}[${row}];`)}
      ${isInline ? '' : `let digest = 0; ${words((w) => mix('digest', `key${w}`))}`}
      let hash = 0;
      ${checks((check) => mix('hash', check))}
      hash = Math.imul(hash, 0x85ebca6b); hash ^= hash >>> 13;
      let at = Math.imul(hash & mask, ${stride});`;
  // A long key is never settled by its first slot alone, but reading that brings it into the cache.
  const guess = isInline ? `(${checks((check, at) => `(slots[${at}] ^ ${check})`, ' | ')}) === 0` : 'head < 0';
  const passes = checks((check, at) => `slots[${at}] === ${check}`, ' && ');
  const matches = isInline ? passes : `${passes} && ${words((w) => `entries${w}[number - 1] === key${w}`, ' && ')}`;
  const add = `${words((w) => `entries${w}[size] = key${w};`)}
          ${checks((check, at) => `slots[${at}] = ${check};`)}
          size++; number = size; slots[at] = number;`;
  return `const mask = (slots.length / ${stride} - 1) | 0;
  for (; row < count; ) {
    const end = count - row > ${TURN_ROWS} ? (row + ${TURN_ROWS}) | 0 : count;
    let signs = 0;
    for (let ahead = row; ahead < end; ahead++) {
      ${locate('ahead')}
      const head = slots[at], guess = ((head & (0 - +(${guess}))) - 1) | 0;
      numbers[ahead] = guess;
      signs |= guess;
    }
    for (row = signs < 0 ? row : end; row < end; row++) {
      if (numbers[row] >= 0) continue;
      ${locate('row')}
      let number = 0;
      for (; ; at = ((at + ${stride}) | 0) === slots.length ? 0 : (at + ${stride}) | 0) {
        number = slots[at];
        if (number === 0) {
          ${mode === 'add' ? add : ''}
          break;
        }
        if (${matches}) break;
      }
      numbers[row] = number - 1;
    }
  }`;
}
