// Choose ALS's parameters by cross-validation. Usage: npx tsx examples/scripts/tuning.ts DIR
import { createSession } from '@millrace/core';
import { ALS, CrossValidator, paramGrid, RegressionEvaluator } from '@millrace/ml';

const [folder = '.'] = process.argv.slice(2);
const session = createSession();
const ratings = (await session.read.csv(`${folder}/ratings.csv`)).cache();
const [train, test] = ratings.randomSplit([0.8, 0.2], { seed: 42 });

const evaluator = new RegressionEvaluator({ labelCol: 'rating' });
const { bestModel, bestParams } = await new CrossValidator({
  // A fold holds movies that its training part has not seen. 'drop' leaves them out of the score.
  estimator: new ALS({ userCol: 'userId', itemCol: 'movieId', coldStartStrategy: 'drop' }),
  paramGrid: paramGrid({ rank: [5, 20], regParam: [0.05, 0.15] }),
  evaluator,
  numFolds: 3,
  seed: 42,
}).fit(train);

// The test ratings took no part in the choice, so their score is a fair one.
console.log('Best:', bestParams);
console.log('Test RMSE:', (await evaluator.evaluate(bestModel.transform(test))).toFixed(4));
