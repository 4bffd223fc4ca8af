import { ALS } from '@millrace/ml';
import { expect, test } from 'vitest';
import { SparkRandom, scramble } from '../../dist/als/spark-random.js';
import { seedsOf } from '../../dist/als/starting-values.js';
import { largestGap, openSession } from '../support.js';

const session = openSession({ workers: 1 });

test("a block's generator goes on from one round of tasks to the next", async () => {
  // Over 2^21 values, and an odd rank, so that a spare Gaussian is carried over too.
  const [users, rank, blocks] = [2200, 1001, 3];
  const ratings = session.range(users).selectExpr('id as user', '0 as item', '1 as rating');
  const model = await new ALS({ rank, maxIter: 0, numUserBlocks: blocks, seed: 7 }).fit(ratings);
  for (let block = 0; block < blocks; block++) {
    const random = new SparkRandom(scramble(seedsOf(7).users ^ BigInt(block)));
    const drawn = new Float32Array(rank);
    let last = block;
    for (let user = block; user < users; last = user, user += blocks) random.fillGaussians(drawn, 0, rank);
    const norm = Math.hypot(...drawn);
    const actual = model.data.state.userFactors.subarray(last * rank, (last + 1) * rank);
    expect(
      largestGap(
        actual,
        drawn.map((value) => value / norm),
      ),
    ).toBeLessThan(1e-6);
  }
});
