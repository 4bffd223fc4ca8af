import type { ModelData } from '../model/model-data.js';
import { defineKind, type Scorer } from '../model/scorer.js';
import { type CompressedRows, countRows } from '../ratings/compressed-rows.js';
import { loadRows } from '../ratings/seen-rows.js';
import { addDots, cosineOf, type ItemVectors, squaresOf } from './item-vectors.js';

export interface ContentState extends ItemVectors {
  readonly shrinkage: number;
}

/**
 * With x the items' unit vectors, and r and μ a user's ratings and their mean, item i's predicted rating is
 *
 *     μ + Σⱼ (xᵢ · xⱼ)(rⱼ − μ) / (Σⱼ xᵢ · xⱼ + shrinkage)  =  μ + xᵢ · p / (xᵢ · q + shrinkage)
 *
 * where p = Σⱼ (rⱼ − μ) xⱼ and q = Σⱼ xⱼ are the user's *profile*. So no two items are ever compared. With implicit
 * feedback, μ is 0 and the score is the cosine of xᵢ and p.
 */
export class ContentScorer implements Scorer {
  readonly #state: ContentState;
  readonly #seen: CompressedRows;
  readonly #isImplicit: boolean;
  readonly #squares: Float64Array;
  /** A score or a similarity for each distinct vector. */
  readonly #results: Float32Array;
  /** Room for two dot products for each vector. */
  readonly #dots: Float64Array;

  // The profile of the last user asked about: p and q side by side, the terms where they are not 0, μ and |p|².
  #user = -1;
  readonly #profile: Float64Array;
  readonly #terms: Int32Array;
  #termsUsed = 0;
  #mean = 0;
  #profileSquare = 0;

  constructor({ state, seen, isImplicit }: ModelData<ContentState>) {
    this.#state = state;
    this.#seen = loadRows(seen);
    this.#isImplicit = isImplicit;
    this.#squares = squaresOf(state.vectors);
    this.#results = new Float32Array(this.#squares.length);
    this.#dots = new Float64Array(2 * this.#squares.length);
    this.#profile = new Float64Array(2 * countRows(state.postings));
    this.#terms = new Int32Array(countRows(state.postings));
  }

  predict(user: number, item: number): number {
    this.#turnTo(user);
    const { offsets, columns, values } = this.#state.vectors;
    const vector = this.#state.vectorOf[item];
    const profile = this.#profile;
    let p = 0;
    let q = 0;
    for (let at = offsets[vector], end = offsets[vector + 1]; at < end; at++) {
      p += values[at] * profile[2 * columns[at]];
      q += values[at] * profile[2 * columns[at] + 1];
    }
    return Math.fround(this.#score(vector, p, q));
  }

  /** Goes by term, whose loops are long. Each sum is in the order of `predict`'s, and so has the same bits. */
  scoreItems(user: number, scores: Float32Array): void {
    this.#turnTo(user);
    const { postings } = this.#state;
    const [profile, dots, results] = [this.#profile, this.#dots.fill(0), this.#results];
    for (let term = 0; 2 * term < profile.length; term++) {
      if (profile[2 * term + 1] > 0) addTerm(postings, term, profile[2 * term], profile[2 * term + 1], dots);
    }
    for (let vector = 0; vector < results.length; vector++) {
      results[vector] = this.#score(vector, dots[2 * vector], dots[2 * vector + 1]);
    }
    this.#spread(scores);
  }

  compareItems(item: number, similarities: Float32Array): void {
    const [results, squares] = [this.#results, this.#squares];
    const dots = this.#dots.fill(0, 0, results.length);
    const own = this.#state.vectorOf[item];
    addDots(this.#state, own, 0, dots);
    for (let vector = 0; vector < results.length; vector++) {
      results[vector] = cosineOf(dots[vector], squares[own], squares[vector]);
    }
    this.#spread(similarities);
  }

  /** One entry of `compareItems`, from just the two vectors. */
  comparePair(item: number, other: number): number {
    const {
      vectors: { offsets, columns, values },
      vectorOf,
    } = this.#state;
    const [a, b] = [vectorOf[item], vectorOf[other]];
    let dot = 0;
    for (let x = offsets[a], y = offsets[b]; x < offsets[a + 1] && y < offsets[b + 1]; ) {
      if (columns[x] < columns[y]) x++;
      else if (columns[x] > columns[y]) y++;
      else dot += values[x++] * values[y++];
    }
    return Math.fround(cosineOf(dot, this.#squares[a], this.#squares[b]));
  }

  #spread(byItem: Float32Array): void {
    const { vectorOf } = this.#state;
    const results = this.#results;
    for (let item = 0; item < vectorOf.length; item++) byItem[item] = results[vectorOf[item]];
  }

  /** `p` and `q` are the dot products of the vector, at its own length, with the profile's. */
  #score(vector: number, p: number, q: number): number {
    if (this.#isImplicit) return cosineOf(p, this.#squares[vector], this.#profileSquare);
    return q === 0 ? this.#mean : this.#mean + p / (q + this.#state.shrinkage * Math.sqrt(this.#squares[vector]));
  }

  #turnTo(user: number): void {
    if (user === this.#user) return;
    const [profile, terms] = [this.#profile, this.#terms];
    for (let at = 0; at < this.#termsUsed; at++) profile[2 * terms[at]] = profile[2 * terms[at] + 1] = 0;

    const { offsets: starts, columns: items, values: ratings } = this.#seen;
    const [first, last] = [starts[user], starts[user + 1]];
    let sum = 0;
    for (let at = first; at < last; at++) sum += ratings[at];
    const mean = this.#isImplicit || first === last ? 0 : sum / (last - first);

    const {
      vectors: { offsets, columns, values },
      vectorOf,
    } = this.#state;
    let used = 0;
    for (let rated = first; rated < last; rated++) {
      const vector = vectorOf[items[rated]];
      const scale = 1 / Math.sqrt(this.#squares[vector]);
      const liking = (ratings[rated] - mean) * scale;
      for (let at = offsets[vector], end = offsets[vector + 1]; at < end; at++) {
        const place = 2 * columns[at];
        if (profile[place + 1] === 0) terms[used++] = columns[at];
        profile[place] += liking * values[at];
        profile[place + 1] += scale * values[at];
      }
    }
    let square = 0;
    for (let at = 0; at < used; at++) square += profile[2 * terms[at]] ** 2;
    [this.#user, this.#termsUsed, this.#mean, this.#profileSquare] = [user, used, mean, square];
  }
}

function addTerm(
  { offsets, columns, values }: CompressedRows,
  term: number,
  p: number,
  q: number,
  dots: Float64Array,
): void {
  for (let at = offsets[term], end = offsets[term + 1]; at < end; at++) {
    const place = 2 * columns[at];
    const value = values[at];
    dots[place] += value * p;
    dots[place + 1] += value * q;
  }
}

export function createContentScorer(data: ModelData<ContentState>): ContentScorer {
  return new ContentScorer(data);
}

export const CONTENT_KIND = defineKind('content-based', import.meta.url, createContentScorer);
