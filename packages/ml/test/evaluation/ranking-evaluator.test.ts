import { readFileSync } from 'node:fs';
import { RankingEvaluator } from '@millrace/ml';
import { expect, test } from 'vitest';
import { expectError, openSession } from '../support.js';

const session = openSession();
const spark = JSON.parse(readFileSync(new URL('../conformance/ranking.json', import.meta.url), 'utf8'));

const listsOf = (rows, prediction = 'array<int>', label = prediction) =>
  session.createDataFrame(
    rows.map(({ ranked, relevant }) => [ranked, relevant]),
    { prediction, label },
  );
const near = (metrics) =>
  Object.fromEntries(Object.entries(metrics).map(([name, value]) => [name, expect.closeTo(value, 12)]));

test.each([1, 3, 10])("each row's metrics and their means are Spark's at k = %i", async (k) => {
  const evaluator = new RankingEvaluator({ k });
  for (const row of spark.rows) expect(await evaluator.metrics(listsOf([row]))).toMatchObject(near(row.alone[k]));
  expect(await evaluator.metrics(listsOf(spark.rows))).toMatchObject({ ...near(spark.mean[k]), count: 12 });
});

test('evaluate gives the named metric, by default the mean average precision', async () => {
  const lists = listsOf(spark.rows);
  expect(await new RankingEvaluator().evaluate(lists)).toBeCloseTo(spark.mean[10].meanAveragePrecision, 12);
  expect(await new RankingEvaluator({ metricName: 'ndcgAtK' }).evaluate(lists)).toBeCloseTo(spark.mean[10].ndcgAtK, 12);
});

test('reciprocal rank reads the whole list; average recall and hit rate stop at k', async () => {
  const rows = [
    { ranked: [9, 1, 2, 3], relevant: [1, 2, 3, 4] },
    { ranked: [7, 8, 9, 1], relevant: [1] },
    { ranked: [1], relevant: [] },
  ];
  expect(await new RankingEvaluator({ k: 3 }).metrics(listsOf(rows))).toMatchObject(
    near({ meanReciprocalRank: (1 / 2 + 1 / 4) / 3, meanAverageRecallAtK: (1 / 4 + 2 / 4) / 3 / 3, hitRateAtK: 1 / 3 }),
  );
});

test('ids may be text, or numbers of different types, in columns of any name', async () => {
  const asText = spark.rows.map(({ ranked, relevant }) => ({
    ranked: ranked.map(String),
    relevant: relevant.map(String),
  }));
  for (const lists of [listsOf(asText, 'array<string>'), listsOf(spark.rows, 'array<long>', 'array<double>')]) {
    const evaluator = new RankingEvaluator({ predictionCol: 'relevant', labelCol: 'a.b`c' });
    expect(await evaluator.metrics(lists.toDF('relevant', 'a.b`c'))).toMatchObject(near(spark.mean[10]));
  }
});

test('a column of nothing but empty lists scores 0', async () => {
  expect(await new RankingEvaluator().evaluate(session.createDataFrame([{ prediction: [1], label: [] }]))).toBe(0);
  expect(await new RankingEvaluator().evaluate(session.createDataFrame([{ prediction: [], label: ['a'] }]))).toBe(0);
});

const evaluate = (df) => new RankingEvaluator().evaluate(df);

test.each([
  [() => new RankingEvaluator({ metricName: 'ndcg' }), 'INVALID_PARAMETER_VALUE', /'ndcgAtK'/],
  [() => new RankingEvaluator({ k: 0 }), 'INVALID_PARAMETER_VALUE', /k must/],
  [() => evaluate(listsOf([])), 'EMPTY_INPUT', /no rows/],
  [() => evaluate(listsOf([{ ranked: null, relevant: [1] }])), 'NULL_VALUE', /`prediction`.* 1 row/],
  [() => evaluate(listsOf([{ ranked: [1], relevant: [1, null] }])), 'NULL_VALUE', /`label`/],
  [() => evaluate(listsOf([], 'double')), 'DATATYPE_MISMATCH', /arrays of ids/],
  [() => evaluate(listsOf([], 'array<struct<item:int>>', 'array<int>')), 'DATATYPE_MISMATCH', /getField/],
  [() => evaluate(listsOf([], 'array<string>', 'array<int>')), 'DATATYPE_MISMATCH', /ids like those of `label`/],
])('bad input %# gets a clear error', (act, code, message) => expectError(act, code, message));
