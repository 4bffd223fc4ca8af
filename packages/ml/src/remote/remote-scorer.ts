import type { DataFrame } from '@millrace/core';
import type { Role } from './remote-ratings.js';

/** What a recommender has learnt on a cluster, as frames. */
export interface RemoteScorer<State = unknown> {
  /** Adds a float `score` to rows that have a `user` and an `item`. It is null or NaN if either is unknown. */
  score(pairs: DataFrame): DataFrame;
  /** `user`, `item` and `score`: the best `count` of the other side for each of `owners`, who are known and distinct. */
  best(role: Role, owners: DataFrame, count: number): DataFrame;
  /** `id` and `features`. */
  vectors(role: Role): DataFrame;
  /** The floats in a vector. */
  readonly width: number;
  /** The local model's state, given each side's vectors in order of id. */
  toState(users: Float32Array, items: Float32Array): State;
  /** Frees at once what would otherwise be freed when nothing refers to it. */
  release?(): void;
}
