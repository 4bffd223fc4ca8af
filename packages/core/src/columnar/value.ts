import type { Long } from './long.js';

/**
 * One value as the engine computes with it: a date is days and a timestamp microseconds (a `Long`) since 1970, and an
 * array or a struct is a list of values, a struct's in the order of its fields. Values are never changed in place.
 */
export type Value = null | boolean | Long | string | Uint8Array | readonly Value[];

/** Spark's order of two values of one type: null first, NaN last, text by code point, lists element by element. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a === 'string') return compareText(a, b as string);
  if (typeof a === 'object') return compareLists(a, b as ArrayLike<Value>);
  if (a < (b as typeof a)) return -1;
  if (a > (b as typeof a)) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** JavaScript's `<` compares UTF-16 units, which puts an emoji before U+FFFF; UTF-8 and Spark put it after. */
export function compareText(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  for (let at = 0; at < shorter; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return (a.codePointAt(at) as number) - (b.codePointAt(at) as number);
  }
  return a.length - b.length;
}

/** A `Map` key that two values of one type share just when Spark groups them together. */
export function valueKey(value: Value): null | boolean | Long | string {
  return typeof value === 'object' && value !== null ? spell(value) : value;
}

function compareLists(a: ArrayLike<Value>, b: ArrayLike<Value>): number {
  const shorter = Math.min(a.length, b.length);
  for (let at = 0; at < shorter; at++) {
    const order = compareValues(a[at], b[at]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function spell(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return `[${Array.from(value as ArrayLike<Value>, spell).join()}]`;
}
