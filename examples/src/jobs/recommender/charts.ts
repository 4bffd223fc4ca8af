import { count, desc, expr } from '@millrace/core';
import type { Frame, Study } from '../../job.js';
import { chartStars } from '../ratings.js';
import { yearInTitle } from '../release-year.js';
import { countWords } from '../words.js';

export async function chartData(study: Study, described: Frame | undefined): Promise<void> {
  const { data, report } = study;
  study.step('Ratings, releases and overviews');

  const byRating = await chartStars(study, data.ratings);
  await report.bar(byRating.withColumn('share', expr('ratings / sum(ratings) OVER ()')).orderBy('rating'), {
    title: 'The same, as shares',
    category: { column: 'rating', label: 'Stars' },
    value: { column: 'share', label: 'Share of all ratings', format: 'percent' },
  });

  if (data.movies) {
    const years = data.movies.select(yearInTitle.as('year')).na.drop();
    await report.line(years.groupBy('year').agg(count().as('movies')), {
      title: 'Releases per year',
      x: { column: 'year', label: 'Year of release' },
      y: { column: 'movies', label: 'Movies' },
      zero: true,
    });
  } else study.skip('Releases per year', 'movies');

  if (!described) return study.skip('The word cloud of overviews', 'metadata', 'links');
  const best = described.filter('vote_count >= 100').orderBy(desc('vote_average'), 'movieId').limit(1000);
  await report.wordCloud(countWords(best), {
    title: 'Words in the overviews of the top 1,000 movies',
    caption: 'By their mean vote on TMDB, among those with at least 100 votes.',
    word: 'word',
    weight: 'uses',
  });
}
