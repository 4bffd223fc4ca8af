import { expect, test } from 'vitest';
import { RegressionEvaluator } from '../../dist/index.js';
import { expectError, openSession } from '../support.js';

const session = openSession();
const frameOf = (pairs, label = 'double') =>
  session.createDataFrame(
    pairs.map(([label, prediction]) => ({ label, prediction })),
    { label, prediction: 'double' },
  );
// The labels have the mean 3 and the variance 3.5. The errors are 1, 0, -1, 2.
const PAIRS = [
  [1, 2],
  [2, 2],
  [3, 2],
  [6, 8],
];
const EXPECTED = {
  rmse: Math.sqrt(1.5),
  mse: 1.5,
  mae: 1,
  r2: 1 - 1.5 / 3.5,
  var: 7,
  explainedVarianceScore: 1 - 1.25 / 3.5,
};

test.each(Object.entries(EXPECTED))('%s', async (metricName, expected) => {
  const evaluator = new RegressionEvaluator({ metricName });
  expect(await evaluator.evaluate(frameOf(PAIRS, 'int'))).toBeCloseTo(expected, 12);
  expect(await evaluator.evaluate(frameOf(PAIRS.map((pair) => pair.map((value) => value + 1e9))))).toBeCloseTo(
    expected,
    5,
  );
  expect(evaluator.isLargerBetter).toBe(['r2', 'var', 'explainedVarianceScore'].includes(metricName));
});

test('a NaN prediction makes the score NaN, and its row is counted', async () => {
  const metrics = await new RegressionEvaluator().metrics(frameOf([...PAIRS, [1, Number.NaN]]));
  expect(metrics).toMatchObject({ count: 5, rmse: Number.NaN, mae: Number.NaN });
});

test('bad input is refused', async () => {
  const evaluator = new RegressionEvaluator();
  await expectError(() => evaluator.evaluate(frameOf([])), 'EMPTY_INPUT', /no rows/);
  await expectError(
    () => evaluator.evaluate(frameOf([...PAIRS, [null, 1]])),
    'NULL_VALUE',
    /`label` is null in 1 row,/,
  );
  await expectError(() => evaluator.evaluate(frameOf([['a', 1]], 'string')), 'DATATYPE_MISMATCH', /`label`/);
  await expectError(() => new RegressionEvaluator({ metricName: 'rms' }), 'INVALID_PARAMETER_VALUE', /'rmse'/);
});
