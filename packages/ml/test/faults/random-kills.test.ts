import { ALS } from '@millrace/ml';
import { expect, test } from 'vitest';
import { expectSameAfterKills, watchedSession } from '../../../core/test/faults/workers.js';
import { bitsOf, generatedRatings } from './fits.js';

const watched = watchedSession();
// Enough for the sorts and the iterations to leave the calling thread. They are in no order, so both sides are transposed.
const ratings = generatedRatings(watched.session, 70_000);

test('a fit gives the same model', { timeout: 600_000 }, async () => {
  const fit = async () => {
    const first = await new ALS({ rank: 16, maxIter: 2, biases: true, trackLoss: true }).fit(ratings);
    const second = await new ALS({ rank: 16, maxIter: 2, biases: true, solver: 'cg', warmStart: first }).fit(ratings);
    return [first, second, await new ALS({ rank: 24, maxIter: 1, implicitPrefs: true, solver: 'cg' }).fit(ratings)];
  };
  const [{ history }] = await expectSameAfterKills(watched, fit, (models) => models.map(bitsOf));
  expect(history[1].loss).toBeLessThan(history[0].loss);
});
