import { desc, rand } from '@millrace/core';
import type { ALSModel } from '@millrace/ml';
import type { Study } from '../../job.js';
import { withTitles } from '../titles.js';
import { entriesOf, LEAST_RATINGS, moviesToOffer } from './lists.js';

const USERS = 50;

export async function addDashboard(study: Study, model: ALSModel): Promise<void> {
  const { data, report } = study;
  study.step('Look up a user');
  const users = model.userFactors.selectExpr('id AS userId').orderBy(rand(42)).limit(USERS);
  const lists = entriesOf(model.recommendForUserSubset(users, 10, { only: await moviesToOffer(study) }));
  await report.lookup(withTitles(lists, data).orderBy('userId', desc('score')), {
    key: { column: 'userId', label: 'Top 10 for user' },
    columns: [data.movies ? 'title' : 'movieId', 'score'],
    caption: `For a sample of users, among the movies with at least ${LEAST_RATINGS} ratings that each has not rated.`,
  });
}
