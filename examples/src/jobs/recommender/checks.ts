import { avg, desc, rand } from '@millrace/core';
import type { ALSModel } from '@millrace/ml';
import type { Frame, Study } from '../../job.js';
import { entriesOf, withTitles } from '../lists.js';
import { mostActive } from '../ratings.js';
import { countWords } from '../words.js';
import { LEAST_RATINGS, moviesToOffer } from './offer.js';

const OWN_RATING = { column: 'rating', label: 'own rating' };

export async function showPredictions(study: Study, model: ALSModel, test: Frame): Promise<void> {
  const { report } = study;
  study.step('Predictions beside ratings');
  const predicted = model.transform(test);
  await report.table(predicted.orderBy(rand(42)).limit(10), {
    title: 'Ten test ratings at random, beside their predictions',
    columns: ['userId', 'movieId', 'rating', 'prediction'],
  });
  await report.line(predicted.groupBy('rating').agg(avg('prediction').as('mean')), {
    title: 'The mean prediction for each true rating',
    x: { column: 'rating', label: 'True rating' },
    y: { column: 'mean', label: 'Mean prediction' },
  });
}

export async function followOneUser(study: Study, model: ALSModel, described: Frame | undefined): Promise<void> {
  const { data, report } = study;
  study.step('Movies for a user');
  const user = mostActive(data.ratings, 'userId');
  const history = data.ratings.join(user, 'userId').select('movieId', 'rating').cache();
  const only = await moviesToOffer(study);
  const [{ userId }] = await user.collect();
  report.text(
    `User ${userId} has rated most. From here on, the model has the search's best settings, and is fitted on all the ratings.`,
  );

  const top = entriesOf(model.recommendForUserSubset(user, 20, { only, excludeSeen: false }));
  await report.table(withTitles(top.join(history, 'movieId', 'left'), data).orderBy(desc('score')), {
    title: 'Their top 20, beside their own ratings',
    caption: `Among movies with at least ${LEAST_RATINGS} ratings. A dash marks one that they have not rated.`,
    columns: [data.movies ? 'title' : 'movieId', 'score', OWN_RATING],
  });

  if (!described) return study.skip('Comparing overviews', 'metadata', 'links');
  await report.wordCloud(countWords(described.join(history, 'movieId', 'semi')), {
    title: 'Words in the overviews of what they rated',
    word: 'word',
    weight: 'uses',
    maxWords: 50,
  });
  await report.table(top.join(described, 'movieId').orderBy(desc('score')).limit(5), {
    title: 'The overviews of their top five',
    columns: ['title', 'overview'],
  });
}

export async function followOneMovie(study: Study, model: ALSModel): Promise<void> {
  const { data, report } = study;
  study.step('Users for a movie');
  const movie = mostActive(data.ratings, 'movieId');
  const [{ movieId, title }] = await withTitles(movie, data).collect();
  const fans = entriesOf(model.recommendForItemSubset(movie, 10, { excludeSeen: false }));
  await report.table(fans.join(data.ratings, ['userId', 'movieId'], 'left').orderBy(desc('score')), {
    title: `The ten users who should like ${title ?? `movie ${movieId}`} most`,
    caption: 'It is the most rated movie. A dash marks a user who has not rated it.',
    columns: ['userId', 'score', OWN_RATING],
  });
}
