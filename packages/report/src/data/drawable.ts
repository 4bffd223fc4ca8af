import { type DataFrame, MillraceError } from '@millrace/core';
import type { Channel } from './field.js';
import { formatCount, formatValue } from './format.js';
import type { Values } from './read-rows.js';

function notNumbers({ column }: Channel, found: string): MillraceError {
  return new MillraceError('DATATYPE_MISMATCH', `To be drawn, \`${column}\` must hold numbers, but ${found}. Cast it.`);
}

/** Gives the column's type. */
export function checkNumbers(df: DataFrame, channel: Channel): string {
  const [type] = Object.values(df.select(df.col(channel.column)).schema);
  if (['int', 'long', 'float', 'double'].includes(type)) return type;
  throw notNumbers(channel, `its type is ${type}`);
}

/** The value as a number, or NaN if the scale has no place for it. */
export function toNumber(value: unknown, channel: Channel): number {
  if (value === null) return Number.NaN;
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    throw notNumbers(channel, `it holds the ${typeof value} ${formatValue(value).slice(0, 40)}`);
  }
  const number = Number(value);
  return Number.isFinite(number) && !(channel.log && number <= 0) ? number : Number.NaN;
}

/** What to tell the reader about rows that have no place on the scales of `channels`. */
export function leftOut(rows: number, channels: readonly Channel[]): string[] {
  if (rows === 0) return [];
  const needs = channels.map(({ label, log }) => `${log ? 'positive' : 'finite'} value of “${label}”`).join(' or no ');
  return [`Not drawn: ${formatCount(rows)} ${rows === 1 ? 'row' : 'rows'} with no ${needs}.`];
}

/** Two rows for one place in a chart would hide each other. `places` has the values that settle each row's place. */
export function checkDistinct(what: string, places: readonly Values[], channels: readonly Channel[]): void {
  const seen = new Set<string>();
  for (const place of places) {
    const key = JSON.stringify(place.map(keyOf));
    if (!seen.has(key)) {
      seen.add(key);
      continue;
    }
    const where = channels.map(({ column }, at) => `\`${column}\` is ${formatValue(place[at])}`).join(' and ');
    throw new MillraceError('DUPLICATE_KEY', `${what} was given several rows where ${where}. Aggregate them first.`);
  }
}

/** Equal for equal values, which dates and arrays are not by themselves. */
function keyOf(value: unknown): string {
  return `${typeof value} ${formatValue(value, 'plain')}`;
}

/** The distinct values in the order given, and the position of any value among them. */
export function levelsOf(values: Values, { format }: Channel) {
  const distinct = new Map(values.map((value) => [keyOf(value), value]));
  const positions = new Map([...distinct.keys()].map((key, at) => [key, at]));
  return {
    names: [...distinct.values()].map((value) => formatValue(value, format)),
    positionOf: (value: unknown) => positions.get(keyOf(value)) as number,
  };
}
