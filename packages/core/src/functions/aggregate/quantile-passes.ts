import { buildVector } from '../../columnar/build-vector.js';
import type { Memory } from '../../columnar/memory.js';
import type { Vector } from '../../columnar/vector.js';
import { internalError } from '../../errors/millrace-error.js';
import type { Accumulator } from '../definition.js';
import { flatten, listOf } from './double-lists.js';
import { checkFrequencies, type QuantileOptions, quantilesOf } from './quantile-results.js';
import { ALL_VALUES, bytesToSearch, type RankRange, type RankSearch, startSearch } from './rank-search.js';

/** One search may keep its values if they take at most this share of the memory. */
const SHARE_FOR_ONE = 1 / 2;

/**
 * The percentiles of `QuantileAccumulator`'s saved states, without holding their values. The first pass counts each
 * group, which tells the ranks that are wanted. Each later pass runs as many searches for those as there is room for.
 */
export class QuantilePasses implements Accumulator {
  readonly #options: QuantileOptions;
  readonly #bytes: number;
  readonly #groups: { n: number; size: number; found: Map<number, number>; searches: RankSearch[] }[] = [];
  readonly #waiting: { group: number; range: RankRange }[] = [];
  #isCounting = true;

  constructor(options: QuantileOptions, bytes: number) {
    this.#options = options;
    this.#bytes = bytes;
  }

  grow(groupCount: number): void {
    while (this.#groups.length < groupCount) this.#groups.push({ n: 0, size: 0, found: new Map(), searches: [] });
  }

  update(): void {
    throw internalError('An accumulator that works in passes was given rows');
  }

  merge(groups: Int32Array, saved: readonly Vector[]): void {
    const lists = saved.map(flatten);
    for (let row = 0; row < groups.length; row++) {
      const group = this.#groups[groups[row]];
      if (!this.#isCounting && group.searches.length === 0) continue;
      const [plain, weighted, weights] = lists.map((list) => listOf(list, row));
      if (this.#isCounting) {
        checkFrequencies(weights);
        group.n += weights.reduce((total, weight) => total + weight, plain.length);
        group.size += plain.length + weighted.length;
      }
      for (const search of group.searches) {
        search.add(plain, undefined);
        search.add(weighted, weights);
      }
    }
  }

  endPass(): boolean {
    for (const [group, { n, size, found, searches }] of this.#groups.entries()) {
      const ranges = this.#isCounting
        ? [{ ...ALL_VALUES, size, ranks: this.#ranksAmong(n) }]
        : searches.splice(0).flatMap((search) => search.finish(found));
      for (const range of ranges) if (range.ranks.length > 0) this.#waiting.push({ group, range });
    }
    this.#isCounting = false;
    const mostKept = SHARE_FOR_ONE * this.#bytes;
    let taken = 0;
    for (let bytes = 0; taken < this.#waiting.length && bytes < this.#bytes - mostKept; taken++) {
      const { group, range } = this.#waiting[taken];
      this.#groups[group].searches.push(startSearch(range, mostKept));
      bytes += bytesToSearch(range, mostKept);
    }
    this.#waiting.splice(0, taken);
    return taken > 0;
  }

  finish(groupCount: number, memory: Memory): Vector {
    const results = this.#groups
      .slice(0, groupCount)
      .map(({ n, found }) => quantilesOf({ n, valueAt: (rank) => found.get(rank) as number }, this.#options));
    return buildVector(this.#options.returns, results, memory);
  }

  #ranksAmong(n: number): number[] {
    const ranks = new Set<number>();
    quantilesOf({ n, valueAt: (rank) => ranks.add(rank).size }, this.#options);
    return [...ranks].sort((a, b) => a - b);
  }
}
