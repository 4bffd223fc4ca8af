import { evaluateRecommender, type TruncatedSVDModel } from '@millrace/ml';
import type { Study } from '../../job.js';
import type { Trial } from './als.js';
import { svd } from './svd.js';

export async function compareFairly(
  study: Study,
  { train, test, model }: Trial,
  byUser: TruncatedSVDModel,
): Promise<void> {
  study.step('Mistake: two RMSEs that measure different things');
  study.report.text(
    "The SVD's RMSE counts every cell, nearly all of them zeros, in rows that it was shown. That of ALS counts " +
      'only ratings that it never saw. Here both are fitted on the same ratings, and scored on the same held-out ones.',
  );

  const ofAls = await evaluateRecommender(model, test, { k: 10 });
  const ofSvd = await evaluateRecommender(await svd.fit(train), test, { k: 10 });
  const errors = [
    { scored: 'SVD, all cells (as in the study)', rmse: byUser.reconstructionRmse },
    { scored: 'SVD, held-out ratings', rmse: ofSvd.rmse },
    { scored: 'ALS, held-out ratings', rmse: ofAls.rmse },
  ];
  await study.report.bar(errors, {
    title: 'The error of each model, by what is scored',
    category: { column: 'scored', label: 'Model and cells' },
    value: { column: 'rmse', label: 'RMSE in stars (lower is better)' },
  });

  study.report.text(
    'Taking a missing rating for 0 pulls every prediction down, so the SVD cannot predict stars. It does learn ' +
      'which films people watch, which is what a top 10 from the whole catalogue is scored on.',
  );
  study.record(
    { name: 'SVD RMSE, held-out ratings', kind: 'score', measured: Number(ofSvd.rmse) },
    { name: 'SVD precision@10', kind: 'score', measured: ofSvd.precisionAtK },
    { name: 'ALS precision@10', kind: 'score', measured: ofAls.precisionAtK },
  );
}
