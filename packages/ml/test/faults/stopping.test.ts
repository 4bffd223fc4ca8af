import { ALS } from '@millrace/ml';
import { expect, test } from 'vitest';
import { watchedSession } from '../../../core/test/faults/workers.js';
import { expectError } from '../support.js';
import { bitsOf, generatedRatings } from './fits.js';

const { session, warnings } = watchedSession();
const ENDLESS = { maxIter: 1e9 };

test('a timer stops a tiny fit, which never leaves the calling thread', async () => {
  const fitting = new ALS(ENDLESS).fit(generatedRatings(session, 60), { signal: AbortSignal.timeout(100) });
  await expectError(() => fitting, 'OPERATION_CANCELED', /fit ALS/);
});

test('a fit runs to its end beside an endless one, and is unharmed when that is stopped', async () => {
  const ratings = generatedRatings(session, 60_000);
  const options = { rank: 16, maxIter: 6, solver: 'cg' };
  const alone = bitsOf(await new ALS(options).fit(ratings));

  const controller = new AbortController();
  const endless = new ALS({ ...ENDLESS, rank: 32 })
    .fit(ratings, { signal: controller.signal })
    .catch(({ code }) => code);
  expect(bitsOf(await new ALS(options).fit(ratings))).toEqual(alone);
  const onIteration = ({ iteration }) => iteration === 3 && controller.abort();
  expect(bitsOf(await new ALS({ ...options, onIteration }).fit(ratings))).toEqual(alone);
  expect([await endless, warnings]).toEqual(['OPERATION_CANCELED', []]);
});
