import { avg, count, median } from '@millrace/core';
import type { Study } from '../../job.js';

const SIDES = [
  { side: 'user', id: 'userId', label: 'Users', published: { mean: 144.41, median: 68 } },
  { side: 'movie', id: 'movieId', label: 'Movies', published: { mean: 747.84, median: 18 } },
] as const;

export async function showDistributions(study: Study): Promise<void> {
  study.step('Ratings per user and per movie');
  for (const { side, id, label, published } of SIDES) {
    const counts = study.data.ratings.groupBy(id).agg(count().as('ratings')).cache();
    const [measured] = await counts.agg(avg('ratings').as('mean'), median('ratings').as('median')).collect();
    study.record(
      ...(['mean', 'median'] as const).map((statistic) => ({
        name: `${statistic} ratings per ${side}`,
        kind: 'statistic' as const,
        measured: Number(measured[statistic]),
        published: { 'ml-20m': published[statistic] },
      })),
    );
    await study.report.histogram(counts, {
      title: `Ratings per ${side}`,
      x: { column: 'ratings', label: 'Ratings', log: true },
      y: { label },
      bins: 12,
    });
  }
}
