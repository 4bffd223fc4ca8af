import { fitsLong, type Long, toLong } from '../../columnar/long.js';

// Exact 64-bit arithmetic, with null for a result that does not fit. Adding 0 turns the -0 of doubles into 0.

export function checkedLong(value: bigint): Long | null {
  return fitsLong(value) ? toLong(value) : null;
}

export function wrappedLong(value: bigint): Long {
  return toLong(BigInt.asIntN(64, value));
}

export function addLongs(a: Long, b: Long): Long | null {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) < 2 ** 53) return a + b;
  return checkedLong(BigInt(a) + BigInt(b));
}

export function subtractLongs(a: Long, b: Long): Long | null {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) < 2 ** 53) return a - b;
  return checkedLong(BigInt(a) - BigInt(b));
}

export function multiplyLongs(a: Long, b: Long): Long | null {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) < 2 ** 53) return a * b + 0;
  return checkedLong(BigInt(a) * BigInt(b));
}

/** Rounds towards zero. The quotient of two safe integers never rounds up to the next whole number. */
export function divideLongs(a: Long, b: Long): Long | null {
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return checkedLong(BigInt(a) / BigInt(b));
}

export function remainderOfLongs(a: Long, b: Long): Long {
  // `%` on doubles is a slow library call.
  if (typeof a === 'number' && typeof b === 'number') return a - Math.trunc(a / b) * b;
  return toLong(BigInt(a) % BigInt(b));
}

/** Rounds down. `divisor` is positive. */
export function floorDivide(a: Long, divisor: number): Long {
  if (typeof a === 'number') return Math.floor(a / divisor);
  const big = BigInt(divisor);
  return toLong(a / big - (a % big < 0n ? 1n : 0n));
}

export function andLongs(a: Long, b: Long): Long {
  if (typeof a !== 'number' || typeof b !== 'number') return toLong(BigInt(a) & BigInt(b));
  return joinSafeWords(highWord(a) & highWord(b), a & b);
}

export function orLongs(a: Long, b: Long): Long {
  if (typeof a !== 'number' || typeof b !== 'number') return toLong(BigInt(a) | BigInt(b));
  return joinSafeWords(highWord(a) | highWord(b), a | b);
}

export function xorLongs(a: Long, b: Long): Long {
  if (typeof a !== 'number' || typeof b !== 'number') return toLong(BigInt(a) ^ BigInt(b));
  return joinSafeWords(highWord(a) ^ highWord(b), a ^ b);
}

function highWord(value: number): number {
  return Math.floor(value / 2 ** 32);
}

/** The bits of two safe integers can make just one that is not: -2^53. */
function joinSafeWords(high: number, low: number): Long {
  const value = high * 2 ** 32 + (low >>> 0);
  return value === -(2 ** 53) ? BigInt(value) : value;
}
