import type { Study } from '../../job.js';
import { type Estimators, runTrials } from './models.js';
import { type Pool, sampleOf } from './sample.js';

const SIZES = [500, 1000, 1500, 2000, 2500];
const QUICK_SIZES = [500, 1500, 2500];
const LARGEST = Math.max(...SIZES);

export async function measureScalability(study: Study, estimators: Estimators, pool: Pool): Promise<void> {
  const { report, settings } = study;
  const scale = Math.min(1, pool.mostMovies / LARGEST);
  const sizes = (settings.quick ? QUICK_SIZES : SIZES).map((size) => Math.floor(size * scale));
  study.step(`Scalability, from ${sizes[0]} to ${sizes.at(-1)} movies`);
  if (scale < 1) report.text('The study went from 500 to 2,500 movies. These sizes are scaled down to fit the data.');

  const points = [];
  for (const movies of sizes) {
    const sample = await sampleOf(pool, movies);
    if (!sample) {
      report.text(`In a sample of ${movies} movies, no user has more than 7 ratings.`);
      continue;
    }
    const ratings = (await sample.train.count()) + (await sample.test.count());
    for (const { name, rmse, mae, fitSeconds, scoreSeconds } of await runTrials(estimators, sample)) {
      points.push({ movies, ratings, model: name, rmse, mae, seconds: fitSeconds + scoreSeconds });
    }
    sample.train.unpersist();
    sample.test.unpersist();
  }

  const bySize = { x: { column: 'movies', label: 'Movies in the sample' }, series: 'model' } as const;
  await report.line(points, { ...bySize, title: 'RMSE by size', y: { column: 'rmse', label: 'Test RMSE' } });
  await report.line(points, { ...bySize, title: 'MAE by size', y: { column: 'mae', label: 'Test MAE' } });
  await report.line(points, {
    ...bySize,
    title: 'Time by size',
    y: { column: 'seconds', label: 'Seconds to fit and score' },
    zero: true,
  });
  await report.table(points, {
    title: 'The figures of those plots',
    columns: [
      'movies',
      'ratings',
      'model',
      { column: 'rmse', label: 'RMSE' },
      { column: 'mae', label: 'MAE' },
      'seconds',
    ],
  });
}
