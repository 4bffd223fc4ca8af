import { compile } from '../../codegen/compile.js';
import type { NumberArray } from '../../columnar/memory.js';
import { COMMA, CR, DOT, LF, MINUS, SPACE, ZERO } from '../values/ascii.js';
import { POWERS_OF_TEN } from '../values/parse-number.js';
import type { Dialect } from './dialect.js';

// The loop over ordinary rows, written for one file's fields. It reads the commonest form of each cell by itself, asks
// the parser about any other cell, and stops at the first row that is not plainly well formed. Of the dialect, only
// the numbers of its bytes are in the text.

/** A form of cell: an integer, a number with either decimal mark, bare text to keep or to pass over, or no form. */
export type Shortcut = 'int' | 'long' | 'point' | 'comma' | 'text' | 'skip' | 'none';

export interface RowLoopHost {
  /** Where the loop stopped: always the start of a row. */
  position: number;
  /** Reads any cell. Gives the start of the next, or a negative number to stop the loop. */
  cell(field: number, start: number, row: number): number;
}

/** Reads rows that start before `stop` into `arrays`, from `row` on, and gives the number of the next row. */
export type RowLoop = (
  bytes: Buffer,
  at: number,
  stop: number,
  row: number,
  capacity: number,
  arrays: readonly (NumberArray | undefined)[],
  host: RowLoopHost,
) => number;

/** V8 takes long to optimise a longer function, and in the end refuses to. Wider rows go round an inner loop. */
const MAX_UNROLLED_FIELDS = 40;
const SHORTCUTS: readonly Shortcut[] = ['int', 'long', 'point', 'comma', 'text', 'skip', 'none'];

interface Template {
  /** Moves `at` to the first byte after the form, and leaves that byte in `byte`. */
  readonly scan: string;
  /** Whether what was passed is in the form. */
  readonly test: string;
  readonly store: string;
}

export function buildRowLoop(shortcuts: readonly Shortcut[], dialect: Dialect, isClosed: boolean): RowLoop {
  const sep = Buffer.from(dialect.sep);
  const last = shortcuts.length - 1;
  const isUnrolled = shortcuts.length <= MAX_UNROLLED_FIELDS;
  const cell = (field: number): string =>
    cellSource(shortcuts[field], `${field}`, `${shortcuts[field]}${field}`, field === last && !isClosed, dialect, sep);
  const innerCases = [...new Set(shortcuts.slice(1, last))].map((shortcut) => {
    const source = cellSource(shortcut, 'field', 'arrays[field]', false, dialect, sep);
    return `case ${SHORTCUTS.indexOf(shortcut)}: ${source} break;`;
  });
  const unrolled = isUnrolled ? [...shortcuts.keys()] : [0, last];
  const cells = unrolled.map(cell);
  if (!isUnrolled)
    cells.splice(
      1,
      0,
      `\n    for (let field = 1; field < ${last}; field++) switch (kinds[field]) {\n${innerCases.join('\n')}\n}`,
    );
  const body = `  ${unrolled.map((field) => `const ${shortcuts[field]}${field} = arrays[${field}];`).join(' ')}
  let rowStart = at;
  rows: for (; row < capacity && at < stop; row++, rowStart = at) {
    ${dialect.comment === '' ? '' : `if (bytes[at] === ${Buffer.from(dialect.comment)[0]}) break;`}${cells.join('')}
    ${isClosed ? `const byte = bytes[at]; if (!${IS_LINE_END}) break; ${PASS_LINE_END}` : ''}
  }
  host.position = rowStart;
  return row;`;
  const parameters = ['powers', 'kinds', 'bytes', 'at', 'stop', 'row', 'capacity', 'arrays', 'host'];
  const kinds = Uint8Array.from(shortcuts, (shortcut) => SHORTCUTS.indexOf(shortcut));
  return compile<(...all: unknown[]) => number>('readCsvRows', parameters, body).bind(undefined, POWERS_OF_TEN, kinds);
}

const IS_LINE_END = `(byte === ${LF} || byte === ${CR})`;
const PASS_LINE_END = `at += byte === ${CR} && bytes[at + 1] === ${LF} ? 2 : 1;`;

function cellSource(
  shortcut: Shortcut,
  field: string,
  array: string,
  endsRow: boolean,
  dialect: Dialect,
  sep: Buffer,
): string {
  const template = templateOf(shortcut, array, field === '0', dialect, sep);
  const ask = (start: string): string => `if ((at = host.cell(${field}, ${start}, row)) < 0) break rows;`;
  if (template === undefined) return `\n    ${ask('at')}`;
  const isSeparator = [...sep]
    .map((value, at) => `${at === 0 ? 'byte' : `bytes[at + ${at}]`} === ${value}`)
    .join(' && ');
  return `
    {
      const start = at;
      let byte = bytes[at];
      ${template.scan}
      if (${endsRow ? IS_LINE_END : isSeparator} && ${template.test}) {
        ${template.store}
        ${endsRow ? PASS_LINE_END : `at += ${sep.length};`}
      } else ${ask('start')}
    }`;
}

function templateOf(
  shortcut: Shortcut,
  array: string,
  isFirst: boolean,
  dialect: Dialect,
  sep: Buffer,
): Template | undefined {
  if (shortcut === 'none') return undefined;
  if (shortcut === 'text' || shortcut === 'skip')
    return dialect.isPadded ? undefined : textTemplate(shortcut === 'text' ? array : undefined, isFirst, dialect, sep);
  // A separator or a quote that could be part of a number leaves every number to the parser.
  if (/^[-\d]/.test(dialect.sep) || /[-\d.,]/.test(dialect.quote)) return undefined;
  const mark = shortcut === 'point' ? DOT : COMMA;
  const template =
    shortcut === 'int'
      ? intTemplate(array)
      : shortcut === 'long'
        ? longTemplate(array)
        : doubleTemplate(array, mark === sep[0] ? -1 : mark);
  const padding = dialect.isPadded ? `while (byte === ${SPACE}) byte = bytes[++at];\n      ` : '';
  return { ...template, scan: padding + template.scan };
}

const SIGN = `const isNegative = byte === ${MINUS};
      if (isNegative) byte = bytes[++at];
      const first = byte, from = at;`;
const digits = (next: string): string => `for (; (byte - ${ZERO}) >>> 0 < 10; byte = bytes[++at]) value = ${next};`;
/** Some digits, and no leading zero. */
const IS_PLAIN = `(size === 1 || (size > 1 && first !== ${ZERO}))`;
/** Below 2^53, so that every step of the sum was exact. */
const IS_EXACT = 'value < 9e15';
const WIDE_DIGITS = digits(`value * 10 + (byte - ${ZERO})`);

/** Ten digits that start with at most 3 are below 2^32, so they have overflowed just if the sum is negative. */
function intTemplate(array: string): Template {
  return {
    scan: `${SIGN}
      let value = 0;
      ${digits(`(Math.imul(value, 10) + byte - ${ZERO}) | 0`)}
      const size = at - from;`,
    test: `${IS_PLAIN} && (size < 10 || (size === 10 && first <= ${ZERO + 3} && value >= 0))`,
    store: `${array}[row] = isNegative ? 0 - value : value;`,
  };
}

function longTemplate(array: string): Template {
  return {
    scan: `${SIGN}
      let value = 0;
      ${WIDE_DIGITS}
      const size = at - from;`,
    test: `${IS_PLAIN} && ${IS_EXACT}`,
    store: `if (isNegative) value = 0 - value;
        ${array}[2 * row] = value;
        ${array}[2 * row + 1] = Math.floor(value / ${2 ** 32});`,
  };
}

/** The digits and the power of ten are both exact, so one division gives the nearest double. */
function doubleTemplate(array: string, mark: number): Template {
  return {
    scan: `${SIGN}
      let value = 0, places = 0;
      ${WIDE_DIGITS}
      const size = at - from;
      if (byte === ${mark}) {
        byte = bytes[++at];
        ${WIDE_DIGITS}
        places = at - from - size - 1;
      }`,
    test: `${IS_PLAIN} && ${IS_EXACT} && places < ${POWERS_OF_TEN.length}`,
    store: `${array}[row] = (isNegative ? -value : value) / powers[places];`,
  };
}

/** A row whose first cell is empty or starts with a space may be no row at all, which is for the parser to say. */
function textTemplate(array: string | undefined, isFirst: boolean, { quote }: Dialect, sep: Buffer): Template {
  const stop = sep[0] ?? LF;
  const mayBeEmpty = array === undefined && !isFirst;
  return {
    scan: `const isBare = ${quote === '' ? 'true' : `byte !== ${quote.charCodeAt(0)}`}${isFirst ? ` && byte > ${SPACE}` : ''};
      if (isBare) while (byte > ${Math.max(stop, CR)} || (byte !== ${stop} && !${IS_LINE_END})) byte = bytes[++at];`,
    test: mayBeEmpty ? 'isBare' : 'isBare && at > start',
    store: array === undefined ? '' : `${array}[2 * row] = start; ${array}[2 * row + 1] = at;`,
  };
}
