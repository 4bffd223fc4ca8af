import { buildVector } from '../../columnar/build-vector.js';
import { DOUBLE } from '../../columnar/data-type.js';
import type { Memory } from '../../columnar/memory.js';
import type { Value } from '../../columnar/value.js';
import { fixedVector, listVector, type Vector } from '../../columnar/vector.js';
import type { Accumulator, Frames } from '../definition.js';
import { asDoubles } from './as-doubles.js';
import { flatten, listOf } from './double-lists.js';
import { GroupLists } from './group-lists.js';
import { QuantilePasses } from './quantile-passes.js';
import { checkFrequencies, type QuantileOptions, quantilesOf } from './quantile-results.js';
import { rankPlain, rankWeighted, summarise } from './ranked-values.js';
import { SlidingRanks } from './sliding-ranks.js';

/** Percentiles of each group's values, which are kept as doubles: plain ones, and others that stand for several. */
export class QuantileAccumulator implements Accumulator {
  readonly #options: QuantileOptions;
  readonly #memory: Memory;
  readonly #plain: GroupLists;
  readonly #weighted: GroupLists;
  readonly #weights: GroupLists;

  constructor(options: QuantileOptions, memory: Memory) {
    this.#options = options;
    this.#memory = memory;
    this.#plain = new GroupLists(DOUBLE, memory);
    this.#weighted = new GroupLists(DOUBLE, memory);
    this.#weights = new GroupLists(DOUBLE, memory);
  }

  get heldBytes(): number {
    return this.#lists.reduce((total, { bytes }) => total + bytes, 0);
  }

  grow(groupCount: number): void {
    for (const lists of this.#lists) lists.grow(groupCount);
  }

  update(groups: Int32Array, args: readonly Vector[]): void {
    const { frequencyAt } = this.#options;
    const values = asDoubles(args[0]);
    if (frequencyAt === undefined) {
      this.#plain.add(groups, values);
      return;
    }
    const weights = asDoubles(args[frequencyAt]);
    this.#weighted.add(groups, values, [values, weights]);
    this.#weights.add(groups, weights, [values, weights]);
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    for (const [at, lists] of this.#lists.entries()) lists.addLists(groups, saved[at]);
  }

  save(groupCount: number, memory: Memory): Vector[] {
    const { accuracy } = this.#options;
    const plain =
      accuracy === undefined ? this.#plain.toVector(groupCount, memory) : this.#thinOut(groupCount, accuracy, memory);
    return [plain, this.#weighted.toVector(groupCount, memory), this.#weights.toVector(groupCount, memory)];
  }

  finish(groupCount: number, memory: Memory): Vector {
    const [plain, weighted, weights] = this.#lists.map((lists) => flatten(lists.toVector(groupCount, this.#memory)));
    checkFrequencies(weights.values);
    const results: Value[] = [];
    for (let group = 0; group < groupCount; group++) {
      const ranked =
        weights.offsets[group] === weights.offsets[group + 1]
          ? rankPlain(plain.values, plain.offsets[group], plain.offsets[group + 1])
          : rankWeighted(listOf(plain, group), listOf(weighted, group), listOf(weights, group));
      results.push(quantilesOf(ranked, this.#options));
    }
    return buildVector(this.#options.returns, results, memory);
  }

  overFrames({ starts, ends }: Frames, [vector]: readonly Vector[], memory: Memory): Vector | undefined {
    if (this.#options.frequencyAt !== undefined) return undefined;
    const ranked = new SlidingRanks(asDoubles(vector), memory);
    const results = Array.from(starts, (start, frame) => {
      ranked.moveTo(start, ends[frame]);
      return quantilesOf(ranked, this.#options);
    });
    return buildVector(this.#options.returns, results, memory);
  }

  inPasses(bytes: number): Accumulator {
    return new QuantilePasses(this.#options, bytes);
  }

  get #lists(): GroupLists[] {
    return [this.#plain, this.#weighted, this.#weights];
  }

  /** Moves each large group's values among the weighted ones, as a summary, and gives the lists of the others. */
  #thinOut(groupCount: number, accuracy: number, memory: Memory): Vector {
    const all = this.#plain.toVector(groupCount, this.#memory);
    const lists = flatten(all);
    const offsets = memory.allocate(Int32Array, groupCount + 1);
    offsets[0] = 0;
    for (let group = 0; group < groupCount; group++) {
      const start = lists.offsets[group];
      const length = lists.offsets[group + 1] - start;
      const isLarge = length >= 4 * accuracy;
      offsets[group + 1] = offsets[group] + (isLarge ? 0 : length);
      if (isLarge) this.#addSummary(group, listOf(lists, group), accuracy);
      else if (offsets[group] !== start) lists.values.copyWithin(offsets[group], start, start + length);
    }
    const kept = memory.allocate(Float64Array, offsets[groupCount]);
    kept.set(lists.values.subarray(0, kept.length));
    return listVector(all.type, null, offsets, fixedVector(DOUBLE, kept.length, null, kept));
  }

  #addSummary(group: number, all: Float64Array, accuracy: number): void {
    const { values, weights } = summarise(all, accuracy);
    const groups = new Int32Array(values.length).fill(group);
    this.#weighted.add(groups, buildVector(DOUBLE, values, this.#memory));
    this.#weights.add(groups, buildVector(DOUBLE, weights, this.#memory));
  }
}
