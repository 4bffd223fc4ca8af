import { buildVector } from '../../columnar/build-vector.js';
import { arrayOf, DOUBLE, INT, LONG } from '../../columnar/data-type.js';
import { type Memory, withRoom } from '../../columnar/memory.js';
import { isValid } from '../../columnar/validity.js';
import { type FixedVector, fixedVector, type ListVector, listVector, type Vector } from '../../columnar/vector.js';
import type { Accumulator, AggregateFunction, Argument } from '../definition.js';
import { checkArity } from '../type-rules.js';
import { constantNumber } from './constant-arguments.js';
import { couponsOf, estimateFromRegisters, RANK_BITS } from './hyperloglog.js';

const DEFAULT_DEVIATION = 0.05;
const DENSE = -1;

/**
 * A HyperLogLog sketch for each group, in 2^precision bytes. Those bytes start as a hash set of coupons, which counts
 * exactly, and become one-byte registers when it is three quarters full.
 */
class DistinctSketches implements Accumulator {
  readonly #precision: number;
  /** The size of one sketch in 32-bit words. */
  readonly #width: number;
  readonly #memory: Memory;
  #words: Int32Array;
  #registers: Uint8Array;
  /** The number of coupons in each group's set, or `DENSE`. */
  #sizes: Int32Array;
  #groupCount = 0;

  constructor(precision: number, memory: Memory) {
    this.#precision = precision;
    this.#width = 2 ** precision / 4;
    this.#memory = memory;
    this.#words = memory.allocate(Int32Array, 0);
    this.#registers = new Uint8Array(0);
    this.#sizes = memory.allocate(Int32Array, 0);
  }

  grow(groupCount: number): void {
    if (groupCount <= this.#groupCount) return;
    const [from, to] = [this.#groupCount * this.#width, groupCount * this.#width];
    this.#words = withRoom(this.#words, to, this.#memory).fill(0, from, to);
    this.#registers = new Uint8Array(this.#words.buffer, this.#words.byteOffset, this.#words.byteLength);
    this.#sizes = withRoom(this.#sizes, groupCount, this.#memory).fill(0, this.#groupCount, groupCount);
    this.#groupCount = groupCount;
  }

  update(groups: Int32Array, [vector]: readonly Vector[]): void {
    const coupons = couponsOf(vector);
    const { validity } = vector;
    for (let row = 0; row < groups.length; row++) if (isValid(validity, row)) this.#add(groups[row], coupons[row]);
  }

  /** A saved sketch is a list of its coupons, or of all its words, which is longer than any of those. */
  merge(groups: Int32Array, [saved]: readonly Vector[]): void {
    const { offsets, elements } = saved as ListVector;
    const words = (elements as FixedVector).values as Int32Array;
    for (let row = 0; row < groups.length; row++) {
      const [start, end] = [offsets[row], offsets[row + 1]];
      if (end - start === this.#width) this.#addRegisters(groups[row], words.subarray(start, end));
      else for (let at = start; at < end; at++) this.#add(groups[row], words[at]);
    }
  }

  save(groupCount: number, memory: Memory): Vector[] {
    const width = this.#width;
    const sizes = this.#sizes;
    const offsets = memory.allocate(Int32Array, groupCount + 1);
    offsets[0] = 0;
    for (let group = 0; group < groupCount; group++)
      offsets[group + 1] = offsets[group] + (sizes[group] === DENSE ? width : sizes[group]);
    const saved = memory.allocate(Int32Array, offsets[groupCount]);
    for (let group = 0; group < groupCount; group++) {
      for (let from = group * width, to = offsets[group]; to < offsets[group + 1]; from++) {
        if (sizes[group] === DENSE || this.#words[from] !== 0) saved[to++] = this.#words[from];
      }
    }
    return [listVector(arrayOf(INT), null, offsets, fixedVector(INT, saved.length, null, saved))];
  }

  finish(groupCount: number, memory: Memory): Vector {
    const counts = Array.from(this.#sizes.subarray(0, groupCount), (size, group) =>
      size === DENSE ? Math.round(estimateFromRegisters(this.#registersOf(group))) : size,
    );
    return buildVector(LONG, counts, memory);
  }

  #add(group: number, coupon: number): void {
    const width = this.#width;
    if (this.#sizes[group] === DENSE) {
      const at = 4 * width * group + (coupon >>> (32 - this.#precision));
      const rank = coupon & ((1 << RANK_BITS) - 1);
      if (rank > this.#registers[at]) this.#registers[at] = rank;
      return;
    }
    const words = this.#words;
    let slot = (coupon >>> RANK_BITS) & (width - 1);
    for (; words[group * width + slot] !== 0; slot = (slot + 1) & (width - 1)) {
      if (words[group * width + slot] === coupon) return;
    }
    words[group * width + slot] = coupon;
    if (++this.#sizes[group] > 0.75 * width) this.#makeDense(group);
  }

  #addRegisters(group: number, words: Int32Array): void {
    if (this.#sizes[group] !== DENSE) this.#makeDense(group);
    const registers = this.#registersOf(group);
    const others = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    for (let at = 0; at < others.length; at++) if (others[at] > registers[at]) registers[at] = others[at];
  }

  #makeDense(group: number): void {
    const set = this.#words.subarray(group * this.#width, (group + 1) * this.#width);
    const coupons = set.slice();
    set.fill(0);
    this.#sizes[group] = DENSE;
    for (const coupon of coupons) if (coupon !== 0) this.#add(group, coupon);
  }

  #registersOf(group: number): Uint8Array {
    return this.#registers.subarray(4 * this.#width * group, 4 * this.#width * (group + 1));
  }
}

/** Spark's number of index bits for a relative standard deviation. */
function precisionOf(name: string, args: readonly Argument[]): number {
  const deviation =
    args.length < 2
      ? DEFAULT_DEVIATION
      : constantNumber(name, args, 1, 'from 0.001 to 0.39', (value) => value >= 0.001 && value <= 0.39);
  return Math.max(4, Math.ceil(2 * Math.log2(1.106 / deviation)));
}

export const approxCountDistinct: AggregateFunction = {
  kind: 'aggregate',
  name: 'approx_count_distinct',
  usage: 'approx_count_distinct(value[, relativeDeviation])',
  summary: 'The number of distinct values, with a standard error of 5% by default, and then exact up to 96.',
  resolve(args, name) {
    checkArity(name, args, 1, 2);
    precisionOf(name, args);
    return { parameters: [args[0].type, DOUBLE], returns: LONG };
  },
  display: ([value]) => `approx_count_distinct(${value})`,
  mergeable: true,
  accumulator: ({ name, args }, memory) => new DistinctSketches(precisionOf(name, args), memory),
};
