import { COMMA, CR, DOT, LF, MINUS, SPACE, ZERO } from '../values/ascii.js';
import { divideWide } from '../values/divide.js';
import { LARGEST_PRINTED, POWERS_OF_TEN, PRINTED_DIGITS } from '../values/parse-number.js';
import { isoDays, isoSeconds } from '../values/parse-time.js';
import type { Dialect, Layout } from './dialect.js';

// The source that reads the commonest form of each kind of cell. It takes only what the parser would read the same.

/** A form of cell: an integer, a number with either decimal mark, an ISO date or time, text to keep or to pass over. */
export const SHORTCUTS = ['int', 'long', 'point', 'comma', 'date', 'timestamp', 'text', 'skip', 'none'] as const;
export type Shortcut = (typeof SHORTCUTS)[number];

/** What the templates refer to, by name. */
export const KERNELS = { powers: POWERS_OF_TEN, divideWide, findStop, isoDays, isoSeconds };

export interface Template {
  /** Moves `at` to the first byte after the form, and leaves that byte in `byte`. */
  readonly scan: string;
  /** Whether what was passed is in the form. */
  readonly test: string;
  readonly store: string;
}

export const IS_LINE_END = `(byte === ${LF} || byte === ${CR})`;

/** `array` is the source of where values go. Gives nothing if every cell must be left to the parser. */
export function templateOf(shortcut: Shortcut, array: string, isFirst: boolean, layout: Layout): Template | undefined {
  const { dialect } = layout;
  if (shortcut === 'none') return undefined;
  if (shortcut === 'text' || shortcut === 'skip')
    return dialect.isPadded ? undefined : textTemplate(shortcut === 'text' ? array : undefined, isFirst, dialect);
  // A separator or a quote could be part of the value.
  if (/^[-\d]/.test(dialect.sep) || /[-\d.,]/.test(dialect.quote)) return undefined;
  if (shortcut === 'timestamp' && /[ :.TZ]/.test(dialect.sep + dialect.quote)) return undefined;
  const { scan, test, store } = valueTemplate(shortcut, array, dialect);
  const padding = dialect.isPadded ? `while (byte === ${SPACE}) byte = bytes[++at];\n      ` : '';
  if (!layout.quotesNumbers) return { scan: padding + scan, test, store };
  const quote = dialect.quote.charCodeAt(0);
  return {
    scan: `${padding}const isQuoted = byte === ${quote};
      if (isQuoted) byte = bytes[++at];
      ${scan}
      if (isQuoted) byte = byte === ${quote} ? bytes[++at] : -1;`,
    test,
    store,
  };
}

function valueTemplate(shortcut: Shortcut, array: string, { sep }: Dialect): Template {
  if (shortcut === 'int') return intTemplate(array);
  if (shortcut === 'long') return longTemplate(array);
  if (shortcut === 'date') return dateTemplate(array);
  if (shortcut === 'timestamp') return timestampTemplate(array);
  const mark = shortcut === 'point' ? DOT : COMMA;
  return doubleTemplate(array, mark === sep.charCodeAt(0) ? -1 : mark);
}

const SIGN = `const isNegative = byte === ${MINUS};
      if (isNegative) byte = bytes[++at];
      const first = byte, from = at;`;
const digits = (step: string): string => `for (; (byte - ${ZERO}) >>> 0 < 10; byte = bytes[++at]) { ${step} }`;
/** Some digits, and no leading zero. */
const IS_PLAIN = `(size === 1 || (size > 1 && first !== ${ZERO}))`;
/** Below 2^53, so that every step of the sum was exact. */
const IS_EXACT = 'value < 9e15';
const storeWide = (array: string): string =>
  `${array}[2 * row] = value; ${array}[2 * row + 1] = Math.floor(value / ${2 ** 32});`;
const ADD_DIGIT = `value = value * 10 + (byte - ${ZERO});`;

/** Ten digits that start with at most 3 are below 2^32, so they have overflowed just if the sum is negative. */
function intTemplate(array: string): Template {
  return {
    scan: `${SIGN}
      let value = 0;
      ${digits(`value = (Math.imul(value, 10) + byte - ${ZERO}) | 0;`)}
      const size = at - from;`,
    test: `${IS_PLAIN} && (size < 10 || (size === 10 && first <= ${ZERO + 3} && value >= 0))`,
    store: `${array}[row] = isNegative ? 0 - value : value;`,
  };
}

function longTemplate(array: string): Template {
  return {
    scan: `${SIGN}
      let value = 0;
      ${digits(ADD_DIGIT)}
      const size = at - from;`,
    test: `${IS_PLAIN} && ${IS_EXACT}`,
    store: `if (isNegative) value = 0 - value;
        ${storeWide(array)}`,
  };
}

/** While the digits and the power of ten are both exact, one division gives the nearest double. */
function doubleTemplate(array: string, mark: number): Template {
  return {
    scan: `${SIGN}
      let value = 0, places = 0;
      ${digits(ADD_DIGIT)}
      const size = at - from;
      if (byte === ${mark}) {
        byte = bytes[++at];
        ${digits(ADD_DIGIT)}
        places = at - from - size - 1;
      }
      if (places >= ${POWERS_OF_TEN.length} || value >= 1e${PRINTED_DIGITS}) value = NaN;
      else value = ${IS_EXACT} ? value / powers[places] : divideWide(bytes, from, at, value, powers[places]);`,
    test: `${IS_PLAIN} && value < ${LARGEST_PRINTED}`,
    store: `${array}[row] = isNegative ? -value : value;`,
  };
}

function dateTemplate(array: string): Template {
  return {
    scan: `const days = isoDays(bytes, at);
      if (days === days) byte = bytes[(at += 10)];`,
    test: 'days === days',
    store: `${array}[row] = days;`,
  };
}

function timestampTemplate(array: string): Template {
  return {
    scan: `const seconds = isoDays(bytes, at) * 86400 + isoSeconds(bytes, at + 10);
      let value = 0, places = 6;
      if (seconds === seconds) {
        byte = bytes[(at += 19)];
        if (byte === ${DOT}) {
          byte = bytes[++at];
          const from = at;
          ${digits(ADD_DIGIT)}
          places = at - from;
        }
        if (byte === ${'Z'.charCodeAt(0)}) byte = bytes[++at];
      }`,
    test: 'Math.abs(seconds) < 9e9 && places >= 1 && places <= 6',
    store: `value = seconds * 1e6 + value * powers[6 - places];
        ${storeWide(array)}`,
  };
}

/**
 * Bare text, or quoted text with no escape and no line break. A row whose first cell is empty or starts with a space
 * may be no row at all, which is for the parser to say.
 */
function textTemplate(array: string | undefined, isFirst: boolean, dialect: Dialect): Template {
  const [sep = LF, quote = -1, mark = quote] = [dialect.sep, dialect.quote, dialect.escape].map((text) =>
    Buffer.from(text).at(0),
  );
  const isTaken = isFirst ? `bytes[start] > ${SPACE} && at > start` : array === undefined ? 'true' : 'at > start';
  return {
    scan: `const quotes = byte === ${quote} ? 1 : 0;
      at = quotes === 0 ? findStop(bytes, at, ${sep}, ${sep}) : findStop(bytes, at + 1, ${quote}, ${mark});
      byte = quotes === 0 ? bytes[at] : bytes[at] === ${quote} ? bytes[++at] : -1;`,
    test: isTaken,
    store: array === undefined ? '' : `${array}[2 * row] = start + quotes; ${array}[2 * row + 1] = at - quotes;`,
  };
}

/** The first of two bytes or a line end. Being small, it is optimised long before a loop over many fields is. */
function findStop(bytes: Buffer, from: number, one: number, other: number): number {
  for (let at = from; ; at++) {
    const byte = bytes[at];
    if (byte === one || byte === other || (byte <= CR && (byte === LF || byte === CR))) return at;
  }
}
