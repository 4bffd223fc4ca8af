import { expect, test } from 'vitest';
import { SparkRandom } from '../../dist/als/spark-random.js';

test("seed 0 gives Spark's first double and first long", () => {
  expect(new SparkRandom(0n).nextDouble()).toBe(0.7604953758285915);
  expect(new SparkRandom(0n).nextLong()).toBe(2236810499658231116n);
});

test('a spare Gaussian carries over to the next vector', () => {
  const [whole, pieces] = [new Float32Array(9), new Float32Array(9)];
  new SparkRandom(5n).fillGaussians(whole, 0, 9);
  const random = new SparkRandom(5n);
  for (const start of [0, 3, 6]) random.fillGaussians(pieces, start, start + 3);
  expect(pieces).toEqual(whole);
});
