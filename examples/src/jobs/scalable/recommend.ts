import { abs, col, count, desc, lit } from '@millrace/core';
import type { ALS } from '@millrace/ml';
import { type Frame, type Study, timed } from '../../job.js';
import { listAsFrame, withTitles } from '../lists.js';
import type { Tables } from './pipeline.js';

const USERS = [37, 436];
const GENRE = 'Comedy';

export async function recommend(study: Study, tables: Tables, als: ALS): Promise<void> {
  const { report } = study;
  const { ratings, movies } = tables;
  study.step('Recommend');

  const [model, seconds] = await timed(() => als.fit(ratings));
  study.record({
    name: 'one model on all the ratings',
    kind: 'time',
    measured: seconds,
    published: { 'ml-latest': 4 * 3600 },
    note: `The study took 4 to 6 hours on a laptop. This model has rank ${als.options.rank}.`,
  });

  const catalogue = withTitles(ratings.groupBy('movieId').agg(count().as('votes')), tables).cache();
  const showBest = (title: string, scored: Frame) =>
    report.table(scored.orderBy(desc('prediction'), 'movieId').limit(10), {
      title,
      columns: [...(movies ? ['title', 'genres'] : ['movieId']), 'votes', 'prediction'],
    });

  // The study's way, which leaves room for any filter. `model.recommend(user, 10)` is the short one.
  const scoreUnrated = (user: number) => {
    const unrated = catalogue.join(ratings.filter(col('userId').eq(user)), 'movieId', 'anti');
    return model.transform(unrated.withColumn('userId', lit(user))) as Frame;
  };
  const users = await nearestUsers(tables);
  report.text(
    'An anti-join finds the movies that a user has not rated, and the model scores each of them. A movie with one or ' +
      'two high votes is easily overrated, so a list for real use would also filter on votes.',
  );
  for (const user of users) await showBest(`Top 10 for user ${user}`, scoreUnrated(user));

  if (movies) {
    const inGenre = scoreUnrated(users[0]).filter(col('genres').contains(GENRE));
    await showBest(`Top 10 in ${GENRE} for user ${users[0]}`, inGenre);
  } else study.skip('The list within a genre', 'movies');

  if (study.settings.master !== undefined) {
    const reason = 'The list for a group needs model.toLocal(), which would bring every rating to this machine.';
    report.note(reason, { title: 'Skipped' });
    return;
  }
  const local = await model.toLocal();
  const picks = listAsFrame(study, local.recommendForGroup(users, 10)).withColumnRenamed('score', 'prediction');
  await showBest(
    `Top 10 for users ${users.join(' and ')} together, by their mean score`,
    catalogue.join(picks, 'movieId'),
  );
}

/** The study's two users or, in data that lacks them, those with the nearest ids. */
async function nearestUsers({ ratings }: Tables): Promise<number[]> {
  const found: number[] = [];
  for (const wanted of USERS) {
    const others = ratings
      .select('userId')
      .distinct()
      .filter(col('userId').neq(found[0] ?? -1));
    const nearest = await others.orderBy(abs(col('userId').minus(wanted)), 'userId').first();
    if (nearest) found.push(nearest.userId);
  }
  return found;
}
