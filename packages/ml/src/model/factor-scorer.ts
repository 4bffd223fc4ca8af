import { DotIndex, normsOf } from '../top-k/dot-index.js';
import type { Selection, TopLists } from '../top-k/select.js';
import type { Scorer } from './scorer.js';

/** A low-rank model. Each user and item has a vector: `rank` factors, then a bias if the model has biases. */
export interface Factors {
  readonly rank: number;
  readonly biases: boolean;
  /** Added to every score, if the model has biases. */
  readonly mean: number;
  readonly userFactors: Float32Array;
  readonly itemFactors: Float32Array;
}

/** Scores by x · y, plus the mean and both biases. Items are similar by the cosine of their factors. */
export class FactorScorer implements Scorer {
  readonly #factors: Factors;
  readonly #width: number;
  // Each is built on first use.
  #items: DotIndex | undefined;
  #users: DotIndex | undefined;
  #itemNorms: Float32Array | undefined;

  constructor(factors: Factors) {
    this.#factors = factors;
    this.#width = factors.rank + Number(factors.biases);
  }

  /** Rounds as the kernel does, so that a list's scores are exactly the predictions. */
  predict(user: number, item: number): number {
    const { rank, biases, userFactors, itemFactors } = this.#factors;
    const x = user * this.#width;
    const y = item * this.#width;
    let sum = 0;
    for (let at = 0; at < rank; at++) sum = Math.fround(sum + Math.fround(userFactors[x + at] * itemFactors[y + at]));
    return biases ? Math.fround(Math.fround(sum + itemFactors[y + rank]) + this.#offsetOf(userFactors, user)) : sum;
  }

  scoreItems(user: number, scores: Float32Array): void {
    this.scoreItemsFor(this.#factors.userFactors, user, scores);
  }

  /** For row `row` of any vectors that are laid out like the users'. */
  scoreItemsFor(vectors: Float32Array, row: number, scores: Float32Array): void {
    this.#itemIndex().scoreAll(this.writeQuery(vectors, row, new Float32Array(this.#width)), scores);
    addTo(scores, this.#offsetOf(vectors, row));
  }

  compareItems(item: number, similarities: Float32Array): void {
    const { rank, itemFactors } = this.#factors;
    const query = new Float32Array(this.#width);
    query.set(itemFactors.subarray(item * this.#width, item * this.#width + rank));
    this.#itemIndex().scoreAll(query, similarities);
    this.#itemNorms ??= normsOf(itemFactors, this.#width, rank);
    const norms = this.#itemNorms;
    for (let other = 0; other < norms.length; other++) {
      const scale = norms[item] * norms[other];
      similarities[other] = scale === 0 ? 0 : Math.max(-1, Math.min(1, similarities[other] / scale));
    }
  }

  topItems(users: Int32Array, selection: Selection): TopLists {
    return this.topItemsFor(this.#factors.userFactors, users, selection);
  }

  topItemsFor(vectors: Float32Array, rows: Int32Array, selection: Selection): TopLists {
    return this.#top(this.#itemIndex(), vectors, rows, selection);
  }

  topUsers(items: Int32Array, selection: Selection): TopLists {
    this.#users ??= new DotIndex(this.#factors.userFactors, this.#width);
    return this.#top(this.#users, this.#factors.itemFactors, items, selection);
  }

  /** A row's factors, then a 1 to meet the other side's bias. */
  writeQuery(vectors: Float32Array, row: number, query: Float32Array): Float32Array {
    const { rank, biases } = this.#factors;
    for (let at = 0; at < rank; at++) query[at] = vectors[row * this.#width + at];
    if (biases) query[rank] = 1;
    return query;
  }

  #itemIndex(): DotIndex {
    this.#items ??= new DotIndex(this.#factors.itemFactors, this.#width);
    return this.#items;
  }

  #top(index: DotIndex, vectors: Float32Array, rows: Int32Array, selection: Selection): TopLists {
    const lists = index.top(rows, selection, (row, query) => this.writeQuery(vectors, row, query));
    for (let at = 0; this.#factors.biases && at < rows.length; at++) {
      addTo(lists.scores.subarray(lists.offsets[at], lists.offsets[at + 1]), this.#offsetOf(vectors, rows[at]));
    }
    return lists;
  }

  /** The part of a row's scores that is the same for all candidates. */
  #offsetOf(vectors: Float32Array, row: number): number {
    const { rank, biases, mean } = this.#factors;
    return biases ? Math.fround(mean + vectors[row * this.#width + rank]) : 0;
  }
}

function addTo(scores: Float32Array, offset: number): void {
  for (let at = 0; offset !== 0 && at < scores.length; at++) scores[at] += offset;
}
