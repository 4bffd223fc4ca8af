import { isFractional, isWide } from '../../columnar/data-type.js';
import { readValues } from '../../columnar/read-values.js';
import { valueKey } from '../../columnar/value.js';
import type { BytesVector, FixedVector, Vector } from '../../columnar/vector.js';

// A coupon is all that a sketch needs of a value: 26 bits of one hash, whose top bits choose a register, above the
// rank of another, which is its number of leading zeros plus one. So no coupon is 0.

export const RANK_BITS = 6;
const MAX_RANK = 33;

const couponsOfEntries = new WeakMap<BytesVector, Int32Array>();

/** What a null row gets is arbitrary. */
export function couponsOf(vector: Vector): Int32Array {
  switch (vector.encoding) {
    case 'fixed':
      return couponsOfNumbers(vector);
    case 'bytes':
      return couponsOfBytes(vector);
    case 'dictionary': {
      const entries = couponsOfEntries.get(vector.dictionary) ?? couponsOfBytes(vector.dictionary);
      couponsOfEntries.set(vector.dictionary, entries);
      return vector.codes.map((code) => entries[code]);
    }
    default:
      return Int32Array.from(readValues(vector), (value) => {
        const bytes = Buffer.from(String(valueKey(value)));
        return couponOfBytes(bytes, 0, bytes.length);
      });
  }
}

function couponsOfNumbers({ type, length, values }: FixedVector): Int32Array {
  const coupons = new Int32Array(length);
  if (!isWide(type) && !isFractional(type)) {
    for (let row = 0; row < length; row++) coupons[row] = couponOf(values[row], 0);
    return coupons;
  }
  const words = isWide(type) ? values : canonicalBits(new Float64Array(values.subarray(0, length)));
  for (let row = 0; row < length; row++) coupons[row] = couponOf(words[2 * row], words[2 * row + 1]);
  return coupons;
}

/** All NaNs are one value, and so are both zeros. */
function canonicalBits(doubles: Float64Array): Int32Array {
  const words = new Int32Array(doubles.buffer);
  for (let row = 0; row < doubles.length; row++) {
    if (doubles[row] === 0) doubles[row] = 0;
    else if (Number.isNaN(doubles[row])) words.fill(-1, 2 * row, 2 * row + 2);
  }
  return words;
}

function couponsOfBytes({ length, offsets, bytes }: BytesVector): Int32Array {
  const coupons = new Int32Array(length);
  for (let row = 0; row < length; row++) coupons[row] = couponOfBytes(bytes, offsets[row], offsets[row + 1]);
  return coupons;
}

function couponOfBytes(bytes: Uint8Array, start: number, end: number): number {
  let first = end - start;
  let second = 0x2545f491;
  for (let at = start; at < end; at++) {
    first = Math.imul(first ^ bytes[at], 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ bytes[at], 0x9e3779b1);
  }
  return couponOf(first, second);
}

function couponOf(low: number, high: number): number {
  const mixed = avalanche(low + 0x9e3779b9);
  const index = avalanche(high ^ mixed);
  return (index << RANK_BITS) | (Math.clz32(avalanche(index + mixed)) + 1);
}

function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Ertl's estimator, which needs no table of biases. With 32-bit ranks, no real count comes near its upper end. */
export function estimateFromRegisters(registers: Uint8Array): number {
  const m = registers.length;
  const histogram = new Array<number>(MAX_RANK + 1).fill(0);
  for (const rank of registers) histogram[rank]++;
  let sum = 0;
  for (let rank = MAX_RANK; rank > 0; rank--) sum = (sum + histogram[rank]) / 2;
  return (m * m) / (2 * Math.LN2) / (sum + m * sigma(histogram[0] / m));
}

/** σ(x) = x + Σ x^(2^k) · 2^(k − 1) over k ≥ 1, which stands in for the empty registers. */
function sigma(x: number): number {
  let sum = x;
  for (let power = x * x, weight = 1; sum + power * weight !== sum; power *= power, weight *= 2) sum += power * weight;
  return sum;
}
