import { type ALSModel, paramGrid, RegressionEvaluator, TrainValidationSplit } from '@millrace/ml';
import type { Frame, Study } from '../../job.js';
import { als, smallAndFull } from './experiment.js';

const GRID = { rank: [5, 10, 20], regParam: [0.05, 0.1, 0.2, 0.4], maxIter: [5, 10, 15] };
const QUICK_GRID = { rank: [5, 10], regParam: [0.1, 0.2], maxIter: [5, 15] };
const STUDYS_BEST = Object.entries({ rank: 5, maxIter: 15, regParam: 0.1 }) as [keyof typeof GRID, number][];

/** The model with the lowest RMSE, fitted again on all of `train`. */
export async function searchGrid(study: Study, train: Frame): Promise<ALSModel> {
  const { session, report } = study;
  study.step('Search a grid');
  const grid = paramGrid(study.settings.quick ? QUICK_GRID : GRID);
  report.text(
    `A quarter of the ratings is kept for the test. Each of ${grid.length} settings is fitted on 80% of the rest, ` +
      'and scored on the other 20%.',
  );

  const search = async (metricName: 'rmse' | 'mae') => {
    const evaluator = new RegressionEvaluator({ labelCol: 'rating', metricName });
    const found = await new TrainValidationSplit({ estimator: als, paramGrid: grid, evaluator, trainRatio: 0.8 }).fit(
      train,
    );
    const cells = found.results.map(({ params, score }) => ({
      ...params,
      row: `${params.rank}, ${params.maxIter}`,
      score,
    }));
    await report.heatmap(session.createDataFrame(cells).orderBy('rank', 'maxIter'), {
      title: `Validation ${metricName.toUpperCase()}`,
      x: 'regParam',
      y: { column: 'row', label: 'rank, maxIter' },
      value: { column: 'score', label: 'Error in stars' },
      outline: 'lowest',
    });
    return found;
  };
  const { bestModel, bestParams, bestScore, results } = await search('rmse');
  await search('mae');

  const figures = STUDYS_BEST.map(([name, published]) => {
    const measured = Number(bestParams[name]);
    const rival = Math.min(...results.filter(({ params }) => params[name] === published).map(({ score }) => score));
    const note = `This grid is ours, not the study's. Its best setting with ${name} ${published} has an RMSE higher by ${(rival - bestScore).toFixed(4)}.`;
    return {
      name: `best ${name}`,
      kind: 'parameter',
      measured,
      published: smallAndFull(published),
      note: measured === published ? undefined : note,
    } as const;
  });
  study.record(...figures);
  return bestModel;
}
