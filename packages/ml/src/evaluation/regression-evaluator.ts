import { type ActionOptions, col, type DataFrame, MillraceError } from '@millrace/core';
import { checkChoice } from '@millrace/core/extend';
import { checkColumnName } from '../model/model-data.js';
import type { RecommenderModel } from '../model/recommender-model.js';
import { withDefaults } from '../options.js';
import { checkFrame, numericField } from '../ratings/frame-columns.js';
import type { Evaluator } from './evaluator.js';

const METRIC_NAMES = ['rmse', 'mse', 'mae', 'r2', 'var', 'explainedVarianceScore'] as const;

/** `var` is Spark's explained variance, the mean of (p − ȳ)². `explainedVarianceScore` is scikit-learn's. */
export type RegressionMetricName = (typeof METRIC_NAMES)[number];

export type RegressionMetrics = Readonly<Record<RegressionMetricName | 'count', number>>;

export interface RegressionEvaluatorOptions {
  readonly metricName: RegressionMetricName;
  readonly labelCol: string;
  readonly predictionCol: string;
}

const DEFAULTS: RegressionEvaluatorOptions = { metricName: 'rmse', labelCol: 'label', predictionCol: 'prediction' };

/** Compares predictions with labels. As in Spark, one NaN prediction makes every metric NaN. */
export class RegressionEvaluator implements Evaluator {
  readonly metricName: RegressionMetricName;
  readonly labelCol: string;
  readonly predictionCol: string;

  constructor(options: Partial<RegressionEvaluatorOptions> = {}) {
    const { metricName, labelCol, predictionCol } = withDefaults('RegressionEvaluator', DEFAULTS, options);
    this.metricName = checkChoice('metricName', metricName, METRIC_NAMES);
    this.labelCol = checkColumnName('labelCol', labelCol);
    this.predictionCol = checkColumnName('predictionCol', predictionCol);
  }

  get isLargerBetter(): boolean {
    return !['rmse', 'mse', 'mae'].includes(this.metricName);
  }

  async evaluate(df: DataFrame, options: ActionOptions = {}): Promise<number> {
    return (await this.metrics(df, options))[this.metricName];
  }

  async evaluateModel(model: RecommenderModel, test: DataFrame, options: ActionOptions = {}): Promise<number> {
    return this.evaluate(model.transform(test), options);
  }

  /** Every metric, and the number of rows, from one pass. */
  async metrics(df: DataFrame, options: ActionOptions = {}): Promise<RegressionMetrics> {
    checkFrame('The frame to evaluate', df);
    const label = col(numericField(df, 'labelCol', this.labelCol).name).cast('double');
    const prediction = col(numericField(df, 'predictionCol', this.predictionCol).name).cast('double');
    const [sums] = await df
      .select(label.as('y'), prediction.as('p'), prediction.minus(label).as('e'))
      .selectExpr(
        'count(*) AS total',
        'count(y) AS labels',
        'count(p) AS predictions',
        'avg(e) AS bias',
        'avg(e * e) AS mse',
        'avg(greatest(e, -e)) AS mae',
        'var_pop(y) AS labelVariance',
        'var_pop(p) AS predictionVariance',
        'var_pop(e) AS errorVariance',
      )
      .collect(options);
    const of = (name: string): number => Number(sums[name]);
    if (of('total') === 0) {
      const advice = "With coldStartStrategy: 'drop', that happens when the model knows none of the users or items.";
      throw new MillraceError('EMPTY_INPUT', `There are no rows to evaluate. ${advice}`);
    }
    checkNoNulls(this.labelCol, of('total') - of('labels'));
    checkNoNulls(this.predictionCol, of('total') - of('predictions'));
    return {
      count: of('total'),
      rmse: Math.sqrt(of('mse')),
      mse: of('mse'),
      mae: of('mae'),
      r2: 1 - of('mse') / of('labelVariance'),
      var: of('predictionVariance') + of('bias') ** 2,
      explainedVarianceScore: 1 - of('errorVariance') / of('labelVariance'),
    };
  }
}

function checkNoNulls(column: string, nulls: number): void {
  if (nulls === 0) return;
  const message = `The column \`${column}\` is null in ${nulls} row${nulls === 1 ? '' : 's'}, which cannot be scored.`;
  throw new MillraceError('NULL_VALUE', `${message} Filter such rows out first.`);
}
