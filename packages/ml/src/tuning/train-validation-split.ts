import { DataFrame } from '@millrace/core';
import { invalidArgument } from '@millrace/core/extend';
import type { RecommenderOptions } from '../model/recommender.js';
import type { RecommenderModel } from '../model/recommender-model.js';
import { bucketOf, type Fold, foldOf } from './folds.js';
import { Search, type SearchOptions } from './search.js';

export interface TrainValidationSplitOptions<Options extends RecommenderOptions, Model extends RecommenderModel>
  extends SearchOptions<Options, Model> {
  /** The share of the rows to fit on. */
  readonly trainRatio?: number;
  /** Gives the rows to fit on and those to score, in place of a random split: `(df) => leaveLastOut(df)`. */
  readonly split?: ((df: DataFrame) => readonly DataFrame[]) | null;
}

const BUCKETS = 2 ** 30;

/** Chooses a recommender's options by their score on one held-out part. It takes a `CrossValidator`'s other options. */
export class TrainValidationSplit<
  Options extends RecommenderOptions = RecommenderOptions,
  Model extends RecommenderModel = RecommenderModel,
> extends Search<Options, Model, TrainValidationSplitOptions<Options, Model>> {
  constructor(options: TrainValidationSplitOptions<Options, Model>) {
    super('TrainValidationSplit', { trainRatio: 0.75, split: null }, options);
    const { trainRatio, split } = this.options;
    if (!(typeof trainRatio === 'number' && trainRatio > 0 && trainRatio < 1)) {
      throw invalidArgument('trainRatio', 'above 0 and below 1', trainRatio);
    }
    if (split !== null && typeof split !== 'function') throw invalidArgument('split', 'a function', split);
    if (split !== null && options.trainRatio !== undefined) {
      throw invalidArgument('trainRatio', 'left out when split is given', trainRatio);
    }
  }

  protected async foldsOf(df: DataFrame): Promise<Fold[]> {
    const { estimator, seed, trainRatio, split } = this.options;
    if (split === null) return [foldOf(df, bucketOf(estimator.options, seed, BUCKETS).gte(trainRatio * BUCKETS))];
    const parts = split(df);
    if (!Array.isArray(parts) || parts.length !== 2 || !parts.every((part) => part instanceof DataFrame)) {
      throw invalidArgument('What split returns', 'two frames, [train, validation]', parts);
    }
    return [{ train: parts[0], validation: parts[1] }];
  }
}
