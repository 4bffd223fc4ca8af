import type { Biases } from '../model/biases.js';
import { predictFallback } from '../model/fallback.js';
import type { ModelData } from '../model/model-data.js';
import { defineKind, type Scorer } from '../model/scorer.js';
import { type CompressedRows, countRows } from '../ratings/compressed-rows.js';
import { loadRows } from '../ratings/seen-rows.js';
import type { NeighbourGraph } from './find-neighbours.js';

/** How the weights w and the ratings r of the neighbours that a user has rated become a score. */
export type Scoring =
  /** b + Σ w·(r − b) / (Σ |w| + damping), where b is what the biases predict for each item. */
  | { readonly name: 'residual'; readonly biases: Biases; readonly damping: number }
  /** Σ w·r / Σ |w|. */
  | { readonly name: 'mean'; readonly noWeightRating: number | null }
  /** Σ w·r. */
  | { readonly name: 'sum' };

export interface NeighbourState extends NeighbourGraph {
  readonly scoring: Scoring;
}

/** Both ways of scoring add their terms in order of the rated item, so a list's scores are exactly the predictions. */
class NeighbourScorer implements Scorer {
  readonly #seen: CompressedRows;
  readonly #neighbours: CompressedRows;
  readonly #dependents: CompressedRows;
  readonly #scoring: Scoring;
  /** For each item, Σ w·r and Σ |w| side by side. All zero between calls. */
  #sums: Float64Array | undefined;

  constructor(seen: CompressedRows, { neighbours, dependents, scoring }: NeighbourState) {
    this.#seen = seen;
    this.#neighbours = neighbours;
    this.#dependents = dependents ?? neighbours;
    this.#scoring = scoring;
  }

  predict(user: number, item: number): number {
    const { offsets, columns: near, values: weights } = this.#neighbours;
    const { offsets: starts, columns: rated } = this.#seen;
    const nearEnd = offsets[item + 1];
    const ratedEnd = starts[user + 1];
    let weighted = 0;
    let total = 0;
    for (let at = offsets[item], rating = starts[user]; at < nearEnd && rating < ratedEnd; ) {
      if (near[at] < rated[rating]) at = skipTo(rated[rating], near, at, nearEnd);
      else if (near[at] > rated[rating]) rating = skipTo(near[at], rated, rating, ratedEnd);
      else {
        weighted += weights[at] * this.#evidence(user, rating++);
        total += Math.abs(weights[at++]);
      }
    }
    return Math.fround(this.#score(user, item, weighted, total));
  }

  scoreItems(user: number, scores: Float32Array): void {
    this.#sums ??= new Float64Array(2 * countRows(this.#neighbours));
    const sums = this.#sums;
    const { offsets, columns } = this.#seen;
    for (let rating = offsets[user]; rating < offsets[user + 1]; rating++) {
      spread(this.#dependents, columns[rating], this.#evidence(user, rating), sums);
    }
    for (let item = 0; item < scores.length; item++) {
      scores[item] = this.#score(user, item, sums[2 * item], sums[2 * item + 1]);
    }
    sums.fill(0);
  }

  /** Only its neighbours are similar to an item. */
  compareItems(item: number, similarities: Float32Array): void {
    const { offsets, columns, values } = this.#neighbours;
    similarities.fill(Number.NaN);
    for (let at = offsets[item]; at < offsets[item + 1]; at++) similarities[columns[at]] = values[at];
  }

  /** What is weighted of one of the user's ratings, given by its position among all ratings. */
  #evidence(user: number, rating: number): number {
    const scoring = this.#scoring;
    const { columns, values } = this.#seen;
    return values[rating] - (scoring.name === 'residual' ? predictFallback(scoring.biases, user, columns[rating]) : 0);
  }

  #score(user: number, item: number, weighted: number, total: number): number {
    const scoring = this.#scoring;
    if (scoring.name === 'sum') return weighted;
    if (scoring.name === 'mean') return total === 0 ? (scoring.noWeightRating ?? Number.NaN) : weighted / total;
    return predictFallback(scoring.biases, user, item) + (total === 0 ? 0 : weighted / (total + scoring.damping));
  }
}

/** Nearly all of a list's time. Loading four items' sums before storing any is faster; no item is in a row twice. */
function spread(dependents: CompressedRows, rated: number, evidence: number, sums: Float64Array): void {
  const { offsets, columns, values } = dependents;
  const end = offsets[rated + 1];
  let at = offsets[rated];
  for (; at + 4 <= end; at += 4) {
    const a = columns[at] << 1;
    const b = columns[at + 1] << 1;
    const c = columns[at + 2] << 1;
    const d = columns[at + 3] << 1;
    const weightedA = sums[a] + values[at] * evidence;
    const weightedB = sums[b] + values[at + 1] * evidence;
    const weightedC = sums[c] + values[at + 2] * evidence;
    const weightedD = sums[d] + values[at + 3] * evidence;
    const totalA = sums[a + 1] + Math.abs(values[at]);
    const totalB = sums[b + 1] + Math.abs(values[at + 1]);
    const totalC = sums[c + 1] + Math.abs(values[at + 2]);
    const totalD = sums[d + 1] + Math.abs(values[at + 3]);
    sums[a] = weightedA;
    sums[a + 1] = totalA;
    sums[b] = weightedB;
    sums[b + 1] = totalB;
    sums[c] = weightedC;
    sums[c + 1] = totalC;
    sums[d] = weightedD;
    sums[d + 1] = totalD;
  }
  for (; at < end; at++) {
    const slot = columns[at] << 1;
    const weight = values[at];
    sums[slot] += weight * evidence;
    sums[slot + 1] += Math.abs(weight);
  }
}

/** A position after `at`, with nothing of `goal` or more before it. Its steps double, so a long list is crossed fast. */
function skipTo(goal: number, ascending: Int32Array, at: number, end: number): number {
  let below = at;
  for (let step = 1; below + step < end && ascending[below + step] < goal; step *= 2) below += step;
  return below + 1;
}

export function createNeighbourScorer({ seen, state }: ModelData<NeighbourState>): Scorer {
  return new NeighbourScorer(loadRows(seen), state);
}

export const ITEM_KNN_KIND = defineKind('item-knn', import.meta.url, createNeighbourScorer);
