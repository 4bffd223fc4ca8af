import {
  ALS,
  Baseline,
  ContentBased,
  CrossValidator,
  Hybrid,
  ItemKNN,
  leaveLastOut,
  Pipeline,
  paramGrid,
  RankingEvaluator,
  RegressionEvaluator,
  StringIndexer,
  TrainValidationSplit,
  TruncatedSVD,
} from '@millrace/ml';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectError, generateRatings, openSession, ratingsFrame } from '../support.js';

const session = openSession();
const rows = generateRatings();
const ratings = ratingsFrame(session, rows).cache();
const estimator = new ALS({ rank: 3, maxIter: 3, coldStartStrategy: 'drop' });
const rmse = new RegressionEvaluator({ labelCol: 'rating' });
const options = { estimator, evaluator: rmse, paramGrid: paramGrid({ regParam: [1, 0.1], maxIter: [4, 1] }) };

const scoresOf = ({ results }) => results.map(({ folds }) => folds.map(({ score }) => score));
const pairOf = ({ user, item }) => `${user} ${item}`;
const evaluatorOf = (evaluateModel) => ({ metricName: 'custom', isLargerBetter: true, evaluateModel });

/** The rows that each fold holds out, and the ratings that its model has seen. */
async function foldsOf(Search, more, df = ratings) {
  const folds = [];
  const evaluator = evaluatorOf(async (model, validation) => {
    const users = (await model.userFactors.collect()).map(({ id }) => id);
    const seen = users.flatMap((user) => model.ratingsOf(user).map(({ item }) => pairOf({ user, item })));
    return folds.push({ seen, heldOut: (await validation.collect()).map(pairOf) });
  });
  await new Search({ estimator, evaluator, paramGrid: [{}], parallelism: 1, ...more }).fit(df);
  return folds;
}

test('paramGrid lists every combination, the last option fastest', () => {
  expect(paramGrid({ rank: [1, 2], clip: [null, [1, 5]] })).toEqual([
    { rank: 1, clip: null },
    { rank: 1, clip: [1, 5] },
    { rank: 2, clip: null },
    { rank: 2, clip: [1, 5] },
  ]);
  expect(paramGrid({})).toEqual([{}]);
});

test.each([
  ['rmse', rmse, Math.min],
  ['ndcgAtK', new RankingEvaluator({ metricName: 'ndcgAtK', k: 5 }), Math.max],
])('a search by %s gives what separate fits give, and refits the best on all rows', async (name, evaluator, pick) => {
  const df = ratings.selectExpr('*', 'pmod(user + item, 2) AS fold');
  const search = await new CrossValidator({ ...options, evaluator, numFolds: 2, foldCol: 'fold' }).fit(df);
  const expected = [];
  for (const params of options.paramGrid) {
    const scoreOn = async (fold) =>
      evaluator.evaluateModel(
        await estimator.copy(params).fit(df.filter(`fold != ${fold}`)),
        df.filter(`fold = ${fold}`),
      );
    expected.push([await scoreOn(0), await scoreOn(1)]);
  }
  expect(scoresOf(search)).toEqual(expected);
  const means = expected.map(([a, b]) => (a + b) / 2);
  expect(search.results).toMatchObject(
    expected.map(([a, b], set) => ({
      params: options.paramGrid[set],
      score: means[set],
      stddev: expect.closeTo(Math.abs(a - b) / 2, 12),
    })),
  );
  for (const { seconds, folds } of search.results) {
    expect(folds[0].seconds).toBeGreaterThan(0);
    expect(seconds).toBe(folds[0].seconds + folds[1].seconds);
  }
  const bestParams = options.paramGrid[means.indexOf(pick(...means))];
  expect(search).toMatchObject({ bestParams, bestScore: pick(...means), metricName: name });
  const refitted = await estimator.copy(bestParams).fit(df);
  expect(await search.bestModel.itemFactors.collect()).toEqual(await refitted.itemFactors.collect());
});

const items = ratings.selectExpr('item', "concat('a', item % 3, ' b', item % 5) AS features").distinct();

test.each([
  [new Baseline(), { method: ['biases', 'popularity'] }],
  [new ItemKNN(), { shrinkage: [0, 50] }],
  [new TruncatedSVD(), { rank: [1, 4] }],
  [new ContentBased({ items }), { weighting: ['counts', 'tfidf'] }],
  [
    new Hybrid({ recommenders: [estimator, new ContentBased({ items })] }),
    {
      weights: [
        [1, 0],
        [1, 3],
      ],
    },
  ],
])('recommender %# is searched as its separate fits are scored', async (recommender, values) => {
  const evaluator = new RankingEvaluator({ metricName: 'ndcgAtK' });
  const parts = ratings.randomSplit([3, 1], { seed: 1 });
  const grid = paramGrid(values);
  const search = new TrainValidationSplit({ estimator: recommender, paramGrid: grid, evaluator, split: () => parts });
  const scoreOf = async (params) => [
    await evaluator.evaluateModel(await recommender.copy(params).fit(parts[0]), parts[1]),
  ];
  expect(scoresOf(await search.fit(ratings))).toEqual(await Promise.all(grid.map(scoreOf)));
});

test('a pipeline is fitted whole on each fold, and gives a pipeline', async () => {
  const df = ratings.selectExpr("concat('u', user) AS name", 'item', 'rating', 'pmod(user + item, 2) AS fold');
  const indexer = new StringIndexer({ inputCol: 'name', outputCol: 'user', handleInvalid: 'skip' });
  const pipelineOf = (params) => new Pipeline({ stages: [indexer, estimator.copy(params)] });
  const given = { ...options, estimator: pipelineOf({}), paramGrid: [{ regParam: 2 }, { regParam: 0.1 }] };
  const search = await new CrossValidator({ ...given, numFolds: 2, foldCol: 'fold' }).fit(df);
  const scoreOn = async (params, fold) => {
    const model = await pipelineOf(params).fit(df.filter(`fold != ${fold}`));
    return rmse.evaluate(model.transform(df.filter(`fold = ${fold}`)));
  };
  const expected = given.paramGrid.map(async (params) => [await scoreOn(params, 0), await scoreOn(params, 1)]);
  expect(scoresOf(search)).toEqual(await Promise.all(expected));
  const refitted = await pipelineOf(search.bestParams).fit(df);
  expect(await search.bestModel.transform(df).collect()).toEqual(await refitted.transform(df).collect());
  const ranked = await new TrainValidationSplit({ ...given, evaluator: new RankingEvaluator() }).fit(df);
  expect(ranked.bestScore).toBeGreaterThan(0);
});

test('the first set wins a tie', async () => {
  const search = await new CrossValidator({ ...options, evaluator: evaluatorOf(async () => 1) }).fit(ratings);
  expect(search.bestParams).toEqual(options.paramGrid[0]);
});

test('each row is held out once, from a model of all the others, and never apart from its repeats', async () => {
  const repeated = [...rows, ...rows.slice(0, 300).map((row) => ({ ...row, rating: 1 }))];
  const all = repeated.map(pairOf).sort();
  const folds = await foldsOf(CrossValidator, {}, ratingsFrame(session, repeated));
  expect(folds.length).toBe(3);
  expect(folds.flatMap(({ heldOut }) => heldOut).sort()).toEqual(all);
  for (const { seen, heldOut } of folds) {
    expect([...seen, ...heldOut].sort()).toEqual(all);
    expect(heldOut.filter((pair) => seen.includes(pair))).toEqual([]);
    expect(Math.abs(heldOut.length - 400)).toBeLessThan(80);
  }
});

test('the seed decides the folds', async () => {
  const first = await foldsOf(CrossValidator, { seed: 1 });
  expect(await foldsOf(CrossValidator, { seed: 1n })).toEqual(first);
  for (const seed of [2, 2n ** 62n + 1n]) expect(await foldsOf(CrossValidator, { seed })).not.toEqual(first);
});

test('TrainValidationSplit holds out a share of the rows, or what its split says', async () => {
  const [{ seen, heldOut }, ...others] = await foldsOf(TrainValidationSplit, { trainRatio: 0.9 });
  expect([others.length, seen.length + heldOut.length]).toEqual([0, 900]);
  expect(Math.abs(heldOut.length - 90)).toBeLessThan(35);
  expect(await foldsOf(TrainValidationSplit, { numFolds: 10 })).toEqual([{ seen, heldOut }]);
  const split = (df) => leaveLastOut(df, { timeCol: 'item' });
  const [last] = await foldsOf(TrainValidationSplit, { split });
  expect(last.heldOut.sort()).toEqual((await split(ratings)[1].collect()).map(pairOf).sort());
});

test('a fold is read once, and sets that differ only in maxIter share their iterations', async () => {
  const prepare = vi.spyOn(ALS.prototype, 'prepare');
  onTestFinished(() => prepare.mockRestore());
  const onIteration = vi.fn();
  const { bestParams } = await new CrossValidator({ ...options, estimator: estimator.copy({ onIteration }) }).fit(
    ratings,
  );
  expect(prepare).toHaveBeenCalledTimes(3 + 1);
  expect(onIteration).toHaveBeenCalledTimes(3 * 2 * 4 + bestParams.maxIter);
});

test('parallelism bounds the models that are held at once', async () => {
  let [held, most] = [0, 0];
  const evaluator = evaluatorOf(async () => {
    most = Math.max(most, ++held);
    await new Promise((resolve) => setTimeout(resolve, 20));
    return held--;
  });
  await new CrossValidator({ ...options, evaluator, parallelism: 2 }).fit(ratings);
  expect(most).toBeLessThanOrEqual(2);
});

test('fits side by side on the workers score as they do one at a time', async () => {
  const many = generateRatings({ users: 600, items: 400, count: 45_000 });
  const grid = paramGrid({ rank: [2, 5], regParam: [0.05, 0.1], maxIter: [2] });
  const df = ratingsFrame(session, many).cache();
  const search = (more) => new CrossValidator({ ...options, paramGrid: grid, ...more }).fit(df);
  expect(scoresOf(await search({}))).toEqual(scoresOf(await search({ parallelism: 1 })));
});

test('onProgress hears of every fit', async () => {
  const heard = [];
  const { results } = await new CrossValidator({ ...options, onProgress: (step) => heard.push(step) }).fit(ratings);
  expect(heard.map(({ done, total }) => [done, total])).toEqual(Array.from({ length: 12 }, (_, at) => [at + 1, 12]));
  expect(heard).toContainEqual(expect.objectContaining({ params: results[3].params, fold: 2, ...results[3].folds[2] }));
});

test('a signal ends the search, and leaves the session usable', async () => {
  const controller = new AbortController();
  const onProgress = vi.fn(() => controller.abort());
  const search = new CrossValidator({ ...options, onProgress });
  await expectError(() => search.fit(ratings, { signal: controller.signal }), 'OPERATION_CANCELED', /cancelled/);
  expect(onProgress.mock.calls.length).toBeLessThan(5);
  expect(await ratings.count()).toBe(900);
});

const fit = (more, df = ratings) => new CrossValidator({ ...options, ...more }).fit(df);
const withLoner = ratingsFrame(session, [...rows, { user: 9999, item: 1, rating: 3 }]);
const splitOnce = (more) => new TrainValidationSplit({ ...options, ...more }).fit(ratings);

test.each([
  [
    () => fit({ estimator: new ALS() }, withLoner),
    'NAN_SCORE',
    /rmse of \{ regParam: 1, maxIter: 1 \} on fold \d.*coldStartStrategy: 'drop'/,
  ],
  [() => fit({ paramGrid: [{ rank: 2 }, { rank: 30, regParam: 0 }] }), 'SINGULAR_SYSTEM', /regParam/],
  [() => new CrossValidator({ ...options, paramGrid: [{ rnak: 2 }] }), 'UNKNOWN_OPTION', /rank/],
  [() => new CrossValidator({ ...options, paramGrid: [{ rank: 0 }] }), 'INVALID_PARAMETER_VALUE', /rank/],
  [() => fit({ paramGrid: { rank: [1, 2] } }), 'INVALID_PARAMETER_VALUE', /as from paramGrid/],
  [() => fit({ paramGrid: [{ ratingCol: 'item' }] }), 'INVALID_PARAMETER_VALUE', /ratingCol in paramGrid/],
  [() => fit({ estimator: ALS }), 'INVALID_PARAMETER_VALUE', /estimator must be/],
  [() => fit({ estimator: new Pipeline({ stages: [] }) }), 'INVALID_PARAMETER_VALUE', /a Pipeline that ends in one/],
  [
    () => new ALS({ validation: ratings, evaluator: { evaluateModel() {} } }),
    'INVALID_PARAMETER_VALUE',
    /isLargerBetter/,
  ],
  [() => fit({ evaluator: undefined }), 'INVALID_PARAMETER_VALUE', /evaluator must be/],
  [() => fit({ evaluator: evaluatorOf(async () => {}) }), 'INVALID_PARAMETER_VALUE', /score must be a number/],
  [() => fit({ numFolds: 1 }), 'INVALID_PARAMETER_VALUE', /numFolds/],
  [() => fit({ folds: 5 }), 'UNKNOWN_OPTION', /folds/],
  [() => fit({ foldCol: 'fold' }, ratings.selectExpr('*', 'item % 4 AS fold')), 'INVALID_PARAMETER_VALUE', /holds 3/],
  [() => fit({ foldCol: 'f' }, ratings.selectExpr('*', 'nullif(item % 3, 1) AS f')), 'INVALID_PARAMETER_VALUE', /null/],
  [() => fit({}, ratings.limit(2)), 'EMPTY_INPUT', /of 3 holds out no rows/],
  [() => splitOnce({ trainRatio: 75 }), 'INVALID_PARAMETER_VALUE', /trainRatio/],
  [() => splitOnce({ split: (df) => df }), 'INVALID_PARAMETER_VALUE', /two frames/],
  [() => paramGrid({ rank: 10 }), 'INVALID_PARAMETER_VALUE', /`rank` must be a list/],
  [() => paramGrid({ rank: [] }), 'INVALID_PARAMETER_VALUE', /one or more/],
])('bad input %# gets a clear error', (act, code, message) => expectError(act, code, message));

test('other evaluators score each fit as they would in a search of their own, and do not choose', async () => {
  const mae = new RegressionEvaluator({ labelCol: 'rating', metricName: 'mae' });
  const contrary = evaluatorOf(async (model, heldOut) => -(await rmse.evaluateModel(model, heldOut)));
  const both = await new CrossValidator({ ...options, otherEvaluators: [mae, contrary] }).fit(ratings);
  const alone = await new CrossValidator({ ...options, evaluator: mae }).fit(ratings);
  expect(both.results.map(({ otherScores }) => otherScores)).toEqual(
    both.results.map(({ score }, at) => [alone.results[at].score, -score]),
  );
  expect(both.bestScore).toBe(Math.min(...both.results.map(({ score }) => score)));
  expect(() => new CrossValidator({ ...options, otherEvaluators: ['mae'] })).toThrow(/Each of otherEvaluators/);
});
