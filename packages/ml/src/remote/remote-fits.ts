// How a search fits on a cluster. A fold's ratings are prepared once for all its fits.

import type { RecommenderOptions } from '../model/recommender.js';
import type { RecommenderModel } from '../model/recommender-model.js';
import type { Fits } from '../tuning/local-fits.js';
import type { RemoteFit } from './remote-model.js';
import { prepareRemotely } from './remote-ratings.js';

/** `plans` has a fit for each parameter set. One fit spreads over the cluster, so by default they go one at a time. */
export async function fitRemotely(
  columns: RecommenderOptions,
  plans: readonly RemoteFit<RecommenderModel>[],
  { signal, trainingFrames, parallelism, consume }: Fits<RecommenderModel>,
): Promise<void> {
  for (const [fold, frame] of trainingFrames.entries()) {
    const ratings = await prepareRemotely(frame, columns, { signal });
    async function* modelOf(set: number): AsyncGenerator<RecommenderModel> {
      const model = await plans[set](ratings, { signal });
      try {
        yield model;
      } finally {
        model.remote?.scorer.release?.();
      }
    }
    const waiting = [...plans.keys()];
    const runLane = async (): Promise<void> => {
      try {
        for (let set = waiting.shift(); set !== undefined; set = waiting.shift())
          await consume({ fold, sets: [set] }, modelOf(set));
      } finally {
        // After a failure, the other lanes start no more.
        waiting.length = 0;
      }
    };
    const lanes = await Promise.allSettled(Array.from({ length: Math.min(parallelism ?? 1, plans.length) }, runLane));
    for (const lane of lanes) if (lane.status === 'rejected') throw lane.reason;
  }
}
