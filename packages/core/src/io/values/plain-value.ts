import { BOOLEAN, DATE, type DataType, DOUBLE, INT, LONG, STRING, TIMESTAMP } from '../../columnar/data-type.js';
import type { Value } from '../../columnar/value.js';
import { NumberParser } from './parse-number.js';
import { TimeParser } from './parse-time.js';

// Values as programs write them, one at a time: a decimal point, no thousands, and dates that start with the year.

const numbers = new NumberParser('.');
const times = new TimeParser();

/** The value that `text` spells, or `undefined` if it spells none of this type. */
export function parsePlainValue(text: string, { kind }: DataType): Value | undefined {
  if (kind === 'string') return text;
  const bytes = Buffer.from(text);
  if (kind === 'binary') return new Uint8Array(bytes);
  if (kind === 'boolean') return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
  if (kind === 'date' || kind === 'timestamp') {
    if (!times.parse(bytes, 0, bytes.length, 'yearFirst')) return undefined;
    if (kind === 'timestamp') return times.micros;
    return times.hasTime ? undefined : times.days;
  }
  if (text.includes(',') || !numbers.parse(bytes, 0, bytes.length)) return undefined;
  if (kind === 'int') return numbers.isInt ? numbers.value | 0 : undefined;
  if (kind === 'long') return numbers.toLong();
  if (kind === 'float') return Math.fround(numbers.value);
  return kind === 'double' ? numbers.value : undefined;
}

/** The narrowest type that holds all of the texts and loses nothing of them. */
export function inferPlainType(texts: readonly string[]): DataType {
  const fits = (text: string, type: DataType): boolean => {
    if (parsePlainValue(text, type) === undefined) return false;
    if (type === DOUBLE) return !numbers.isCode && numbers.keepsDigits;
    return (type !== INT && type !== LONG) || !numbers.isCode;
  };
  const candidates = texts.length === 0 ? [] : [BOOLEAN, INT, LONG, DOUBLE, DATE, TIMESTAMP];
  return candidates.find((type) => texts.every((text) => fits(text, type))) ?? STRING;
}
