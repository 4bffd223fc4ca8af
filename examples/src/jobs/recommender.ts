import { avg, col, count, type DataFrame, desc } from '@millrace/core';
import { ALS, RegressionEvaluator } from '@millrace/ml';
import type { Job } from '../job.js';

const MIN_VOTES = 100;
const PARAMETERS = { rank: 10, maxIter: 10, regParam: 0.1 };

/** The best-rated movies, an ALS model scored on held-out ratings, and its ten picks for one user. */
export const recommender: Job = {
  name: 'recommender',

  async run(session, data) {
    const ratings = (await session.read.csv(data.ratings)).cache();
    const movies = data.movies ? await session.read.csv(data.movies) : undefined;
    if (!movies) console.log('There is no movies.csv beside the ratings, so movies are shown by id.');
    const withTitles = (frame: DataFrame) =>
      movies ? frame.join(movies.select('movieId', 'title'), 'movieId', 'left') : frame;

    console.log(`\nTop movies, of those with at least ${MIN_VOTES} ratings`);
    const means = ratings.groupBy('movieId').agg(avg('rating').as('mean'), count().as('votes'));
    await withTitles(means.filter(col('votes').gte(MIN_VOTES)))
      .orderBy(desc('mean'), 'movieId')
      .show(10);

    const [train, test] = ratings.randomSplit([0.8, 0.2], { seed: 42 });
    const started = performance.now();
    const als = new ALS({ ...PARAMETERS, userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' });
    const model = await als.fit(train);
    const fitSeconds = (performance.now() - started) / 1000;
    const rmse = await new RegressionEvaluator({ labelCol: 'rating' }).evaluate(model.transform(test));
    console.log(
      `\nTest RMSE: ${rmse.toFixed(4)} (ALS at rank ${PARAMETERS.rank}, fitted in ${fitSeconds.toFixed(2)} s)`,
    );

    const [{ userId }] = await train.orderBy('userId').take(1);
    const picks = model.recommend(userId as number, 10).map(({ item, score }) => ({ movieId: item, score }));
    console.log(`\nTen movies for user ${userId}`);
    await withTitles(session.createDataFrame(picks)).orderBy(desc('score')).show(10);

    return [
      { name: 'ratings', kind: 'statistic', measured: await ratings.count() },
      { name: 'rated movies', kind: 'statistic', measured: await means.count() },
      ...Object.entries(PARAMETERS).map(([name, measured]) => ({ name, kind: 'parameter' as const, measured })),
      { name: 'test RMSE', kind: 'score', measured: rmse },
      { name: 'fit', kind: 'time', measured: fitSeconds, note: 'In seconds.' },
    ];
  },
};
