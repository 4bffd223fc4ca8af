import { count, expr } from '@millrace/core';
import { evaluateRecommender, type RecommenderModel } from '@millrace/ml';
import type { Ratings, Study } from '../../job.js';
import { entriesOf } from '../lists.js';
import { MOST_USERS, ofSomeUsers } from './experiment.js';

export async function measureVariety(
  study: Study,
  als: RecommenderModel,
  similarity: RecommenderModel | undefined,
  test: Ratings,
): Promise<void> {
  const { data, report } = study;
  study.step("Diversity and novelty of ALS's lists");
  report.text(
    "A list's diversity is 1 minus the mean content cosine of its pairs of movies. Novelty is the mean of " +
      "1 / (1 + a recommended movie's number of ratings).",
  );
  if (!similarity) study.skip('Diversity', 'movies');

  const votes = data.ratings.groupBy('movieId').agg(count().as('votes')).cache();
  const judged = ofSomeUsers(test);
  const measure = async (k: number) => {
    const entries = entriesOf(als.recommendForAllUsers(k, { excludeSeen: false }));
    const [{ novelty }] = await entries
      .join(votes, 'movieId')
      .agg(expr('avg(1 / (1 + votes))').as('novelty'))
      .collect();
    const { diversity } = await evaluateRecommender(als, judged, { k, similarity });
    return { novelty: Number(novelty), diversity: diversity ?? Number.NaN };
  };
  const [one, ten] = [await measure(1), await measure(10)];
  judged.unpersist();

  report.note(
    'The study asked for one recommendation a user, where it meant ten. A list of one has no pairs, so its diversity ' +
      "came out NaN, and its novelty is that of each user's first pick alone.",
    { title: 'The mistake: lists of one' },
  );
  const bothWays = [
    { lists: 'of 1, as in the study', ...one },
    { lists: 'of 10', ...ten },
  ];
  await report.table(bothWays, {
    title: 'Novelty and diversity, both ways',
    caption: `Novelty is of every user's list with rated movies left in, as Spark leaves them. Diversity is of lists without them, for at most ${MOST_USERS.toLocaleString('en')} users.`,
  });
  study.record(
    { name: 'novelty at k = 1', kind: 'score', measured: one.novelty, published: { 'ml-latest-small': 0.2644 } },
    { name: 'novelty at k = 10', kind: 'score', measured: ten.novelty },
    ...(similarity ? [{ name: 'diversity at k = 10', kind: 'score', measured: ten.diversity } as const] : []),
  );
}
