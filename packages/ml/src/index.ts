export { ALS } from './als/als.js';
export { ALSModel, type Contribution, type GroupOptions } from './als/als-model.js';
export type { ALSOptions } from './als/als-options.js';
export type { IterationReport } from './als/als-scorer.js';
export { Baseline, type BaselineOptions } from './baseline/baseline.js';
export { BaselineModel } from './baseline/baseline-model.js';
export { ContentBased } from './content/content-based.js';
export { ContentBasedModel } from './content/content-based-model.js';
export type { ContentBasedOptions } from './content/content-options.js';
export type { DistributionOptions, SimilarityDistribution } from './content/distribution.js';
export {
  type EvaluateRecommenderOptions,
  evaluateRecommender,
  type RecommenderMetrics,
} from './evaluation/evaluate-recommender.js';
export type { Evaluator } from './evaluation/evaluator.js';
export { RankingEvaluator, type RankingEvaluatorOptions, type RankingMetrics } from './evaluation/ranking-evaluator.js';
export type { RankingMetricName } from './evaluation/ranking-metrics.js';
export {
  RegressionEvaluator,
  type RegressionEvaluatorOptions,
  type RegressionMetricName,
  type RegressionMetrics,
} from './evaluation/regression-evaluator.js';
export type { ColumnListOptions, ColumnOptions } from './features/columns.js';
export { CountVectorizer, CountVectorizerModel, type CountVectorizerOptions } from './features/count-vectorizer.js';
export { IDF, IDFModel, type IDFOptions } from './features/idf.js';
export {
  type FittedStage,
  Pipeline,
  PipelineModel,
  type PipelineOptions,
  type PipelineStage,
} from './features/pipeline.js';
export { Stemmer } from './features/stemmer.js';
export { StopWordsRemover, type StopWordsRemoverOptions } from './features/stop-words-remover.js';
export { StringIndexer, StringIndexerModel, type StringIndexerOptions } from './features/string-indexer.js';
export { RegexTokenizer, type RegexTokenizerOptions, Tokenizer } from './features/tokenizer.js';
export type { Estimator, Transformer } from './features/transformer.js';
export { Hybrid } from './hybrid/hybrid.js';
export { HybridModel } from './hybrid/hybrid-model.js';
export type { HybridOptions } from './hybrid/hybrid-options.js';
export type { ListOptions } from './model/list-options.js';
export type { ColdStartStrategy, ModelOptions } from './model/model-data.js';
export { Recommender, type RecommenderOptions } from './model/recommender.js';
export { type ItemRating, type Recommendation, RecommenderModel } from './model/recommender-model.js';
export { ItemKNN, type ItemKNNOptions } from './neighbours/item-knn.js';
export { ItemKNNModel } from './neighbours/item-knn-model.js';
export type { Id } from './ratings/ids.js';
export { type LeaveLastOutOptions, leaveLastOut } from './splits/leave-last-out.js';
export { type SplitByTimeOptions, splitByTime } from './splits/split-by-time.js';
export { type SplitPerUserOptions, splitPerUser } from './splits/split-per-user.js';
export { type LoadOptions, loadModel } from './storage/load-model.js';
export { TruncatedSVD, type TruncatedSVDOptions } from './svd/truncated-svd.js';
export { TruncatedSVDModel } from './svd/truncated-svd-model.js';
export { CrossValidator, type CrossValidatorOptions } from './tuning/cross-validator.js';
export { paramGrid } from './tuning/param-grid.js';
export type { FoldResult, ParamResult, SearchProgress, SearchResult } from './tuning/results.js';
export { TrainValidationSplit, type TrainValidationSplitOptions } from './tuning/train-validation-split.js';
