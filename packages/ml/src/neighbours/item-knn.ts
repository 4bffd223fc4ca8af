import { checkChoice, checkInteger, invalidArgument, type Job } from '@millrace/core/extend';
import { DEFAULT_ROUNDS, fitBiases } from '../baseline/fit-biases.js';
import { DEFAULT_DAMPING } from '../model/biases.js';
import { mergeRepeats } from '../model/merge-repeats.js';
import {
  type FitGroup,
  RECOMMENDER_DEFAULTS,
  Recommender,
  type RecommenderOptions,
  type TrainingSet,
} from '../model/recommender.js';
import { checkNonNegative } from '../options.js';
import { findNeighbours } from './find-neighbours.js';
import { ItemKNNModel } from './item-knn-model.js';
import type { Scoring } from './neighbour-scorer.js';
import { SIMILARITIES } from './similarity.js';

/** The options of `ItemKNN`. */
export interface ItemKNNOptions extends RecommenderOptions {
  /**
   * `'cosine'` takes a missing rating as 0. `'adjustedCosine'` first takes each user's mean off their ratings.
   * `'coRatedCosine'` looks only at the users who rated both items, for the norms too.
   */
  readonly similarity: 'cosine' | 'adjustedCosine' | 'coRatedCosine';
  /** The weight of two items with n co-raters is their similarity times n / (n + `shrinkage`). */
  readonly shrinkage: number;
  /** Each item keeps this many of its greatest weights; with null, all. */
  readonly maxNeighbours: number | null;
  /**
   * Over the neighbours that a user has rated: `'residual'` corrects the prediction of the biases by their weighted
   * errors, `'mean'` is Σ w·r / Σ |w|, and `'sum'` is Σ w·r, which is no rating but makes the best lists. The default
   * is `'residual'`, or `'sum'` with `ratingCol: ''`.
   */
  readonly scoring: 'residual' | 'mean' | 'sum' | null;
  /** For `'residual'`: added to Σ |w|, so that a few weak neighbours change little. */
  readonly damping: number;
  /** For `'mean'`: the prediction if the user has rated no neighbour. With null, `coldStartStrategy` decides. */
  readonly noWeightRating: number | null;
}

const DEFAULTS: ItemKNNOptions = {
  ...RECOMMENDER_DEFAULTS,
  similarity: 'cosine',
  shrinkage: 25,
  maxNeighbours: 100,
  scoring: null,
  damping: 0.5,
  noWeightRating: null,
};

/**
 * Item-item collaborative filtering: an item is scored from the user's ratings of the items most like it.
 *
 * ```ts
 * const model = await new ItemKNN({ userCol: 'userId', itemCol: 'movieId', scoring: 'sum' }).fit(ratings);
 * model.similarItems(296, 10);
 * ```
 */
export class ItemKNN extends Recommender<ItemKNNOptions, ItemKNNModel> {
  constructor(options: Partial<ItemKNNOptions> = {}) {
    super('ItemKNN', DEFAULTS, options);
    const { similarity, shrinkage, maxNeighbours, scoring, damping, noWeightRating, ratingCol } = this.options;
    checkChoice('similarity', similarity, SIMILARITIES);
    checkNonNegative('shrinkage', shrinkage);
    checkNonNegative('damping', damping);
    if (maxNeighbours !== null) checkInteger('maxNeighbours', maxNeighbours, 1);
    if (scoring !== null) checkChoice('scoring', scoring, ['residual', 'mean', 'sum']);
    if (ratingCol === '' && similarity === 'adjustedCosine') {
      throw invalidArgument(
        'similarity',
        "'cosine' with ratingCol: '', as no rating differs from the mean",
        similarity,
      );
    }
    if (noWeightRating === null) return;
    if (typeof noWeightRating !== 'number' || !Number.isFinite(Math.fround(noWeightRating))) {
      throw invalidArgument('noWeightRating', 'a finite number or null', noWeightRating);
    }
    if (scoring !== 'mean') throw invalidArgument('scoring', "'mean' with noWeightRating", scoring);
  }

  async fitPrepared(job: Job, training: TrainingSet): Promise<ItemKNNModel> {
    return (await this.#fitEach(job, training, [this]).next()).value as ItemKNNModel;
  }

  /** Sets that differ only in how they score share their neighbours. */
  override planFits(paramSets: readonly Partial<ItemKNNOptions>[]): FitGroup<ItemKNNModel>[] {
    const estimators = paramSets.map((params) => this.copy(params));
    const groups = new Map<string, number[]>();
    for (const [set, { options }] of estimators.entries()) {
      const key = String([options.similarity, options.shrinkage, options.maxNeighbours]);
      groups.set(key, [...(groups.get(key) ?? []), set]);
    }
    return Array.from(groups.values(), (sets) => {
      const members = sets.map((set) => estimators[set]);
      return { sets, fit: (job, training) => members[0].#fitEach(job, training, members) };
    });
  }

  /** A model for each of `members`, all with this estimator's neighbours. */
  async *#fitEach(job: Job, given: TrainingSet, members: readonly ItemKNN[]): AsyncGenerator<ItemKNNModel> {
    const training = { ...given, ratings: await mergeRepeats(job, given.ratings) };
    const graph = await findNeighbours(job, training.ratings, this.options);
    for (const member of members) {
      const scoring = await member.#fitScoring(job, training);
      yield new ItemKNNModel(member.modelData(training, { ...graph, scoring }, scoring.name === 'sum'), given.session);
    }
  }

  async #fitScoring(job: Job, { ratings }: TrainingSet): Promise<Scoring> {
    const { scoring, ratingCol, damping, noWeightRating } = this.options;
    const name = scoring ?? (ratingCol === '' ? 'sum' : 'residual');
    if (name === 'sum') return { name };
    if (name === 'mean') return { name, noWeightRating };
    return { name, damping, biases: await fitBiases(job, ratings, DEFAULT_DAMPING, DEFAULT_ROUNDS) };
  }
}
