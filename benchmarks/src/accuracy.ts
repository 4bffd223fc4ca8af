// Sets each recommender beside the baselines on a MovieLens folder. The searches never see the test rows, but ItemKNN's
// defaults were chosen by trials on ml-latest-small that did.

import { join } from 'node:path';
import { createSession, type DataFrame } from '@millrace/core';
import { exitStatus, parser, userPath, wrongUsage } from '@millrace/examples/command-line';
import {
  ALS,
  Baseline,
  ContentBased,
  CrossValidator,
  evaluateRecommender,
  Hybrid,
  ItemKNN,
  paramGrid,
  RankingEvaluator,
  type Recommender,
  type RecommenderModel,
  RegressionEvaluator,
  splitPerUser,
  TruncatedSVD,
} from '@millrace/ml';
import Table from 'cli-table3';

const USAGE =
  'node benchmarks/dist/accuracy.js FOLDER [--random]\n\nFOLDER holds the ratings.csv and movies.csv of MovieLens.';
const IS_TEST = '(userId + movieId) % 5 = 0';
const COMMON = { userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' } as const;
const TEXTBOOK = {
  similarity: 'coRatedCosine',
  shrinkage: 0,
  maxNeighbours: null,
  scoring: 'mean',
  noWeightRating: 2.5,
} as const;

function untuned(content: ContentBased): [string, Recommender][] {
  return [
    ['Baseline, item mean', new Baseline({ ...COMMON, method: 'itemMean' })],
    ['Baseline, biases', new Baseline(COMMON)],
    ['Baseline, popularity', new Baseline({ ...COMMON, method: 'popularity' })],
    ['ALS', new ALS(COMMON)],
    ['ALS, implicit', new ALS({ ...COMMON, implicitPrefs: true })],
    ['TruncatedSVD', new TruncatedSVD(COMMON)],
    ['ItemKNN', new ItemKNN(COMMON)],
    ['ItemKNN, adjusted cosine', new ItemKNN({ ...COMMON, similarity: 'adjustedCosine' })],
    ["ItemKNN, the textbook's method", new ItemKNN({ ...COMMON, ...TEXTBOOK })],
    ['ItemKNN, sums', new ItemKNN({ ...COMMON, scoring: 'sum' })],
    ['ContentBased, genres', content],
    ['Hybrid of ALS and ContentBased', new Hybrid({ ...COMMON, recommenders: [new ALS(COMMON), content] })],
  ];
}

const SEARCHES = {
  'ALS with biases, tuned for RMSE': new CrossValidator({
    estimator: new ALS({ ...COMMON, biases: true, clip: [0.5, 5] }),
    paramGrid: paramGrid({ rank: [10, 50], regParam: [0.05, 0.1, 0.15, 0.2], biasRegParam: [2, 5, 10] }),
    evaluator: new RegressionEvaluator({ labelCol: 'rating' }),
  }),
  'ALS, implicit, tuned for NDCG@10': new CrossValidator({
    estimator: new ALS({ ...COMMON, implicitPrefs: true }),
    paramGrid: paramGrid({ rank: [10, 20, 40], regParam: [0.03, 0.1, 0.3], alpha: [0.3, 1] }),
    evaluator: new RankingEvaluator({ metricName: 'ndcgAtK' }),
  }),
};

async function rowOf(name: string, model: RecommenderModel, test: DataFrame): Promise<string[]> {
  const { rmse, ndcgAtK, itemCoverage, scoredRows } = await evaluateRecommender(model, test, { k: 10 });
  return [name, rmse?.toFixed(4) ?? '', ndcgAtK.toFixed(4), itemCoverage.toFixed(3), scoredRows.toLocaleString('en')];
}

async function compare(args: readonly string[]): Promise<boolean> {
  const { _: folders, random } = parser(args, USAGE)
    .parserConfiguration({ 'parse-positional-numbers': false })
    .option('random', { type: 'boolean', describe: `Hold out a random fifth of each user's ratings, not ${IS_TEST}` })
    .parseSync();
  if (folders.length !== 1) throw wrongUsage(`Name one folder.\n\n${USAGE}`);
  const session = createSession();
  const read = (file: string): Promise<DataFrame> => session.read.csv(join(userPath(String(folders[0])), file));
  const ratings = await read('ratings.csv');
  const content = new ContentBased({ ...COMMON, items: await read('movies.csv'), featuresCol: 'genres' });
  const parts = random
    ? splitPerUser(ratings, [0.8, 0.2], { userCol: 'userId' })
    : [ratings.filter(`NOT (${IS_TEST})`), ratings.filter(IS_TEST)];
  const [train, test] = parts.map((part) => part.cache());

  const table = new Table({
    head: ['', 'RMSE', 'NDCG@10', 'item coverage', 'rows scored'],
    colAligns: ['left', 'right', 'right', 'right', 'right'],
    style: { head: [], border: [], compact: true },
  });
  for (const [name, estimator] of untuned(content)) table.push(await rowOf(name, await estimator.fit(train), test));
  const choices: string[] = [];
  for (const [name, search] of Object.entries(SEARCHES)) {
    const { bestModel, bestParams } = await search.fit(train);
    table.push(await rowOf(name, bestModel, test));
    choices.push(`${name}: ${JSON.stringify(bestParams)}`);
  }
  const [trained, tested] = [await train.count(), await test.count()].map((rows) => rows.toLocaleString('en'));
  console.log(`${trained} training and ${tested} test ratings\n${table.toString()}\n${choices.join('\n')}`);
  return true;
}

process.exitCode = await exitStatus(() => compare(process.argv.slice(2)));
