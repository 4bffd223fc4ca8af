import { basename } from 'node:path';
import { col, countIf, desc } from '@millrace/core';
import type { Frame, Study } from '../../job.js';
import { withWords } from '../words.js';
import { smallAndFull } from './experiment.js';

function missingIn(frame: Frame, file: string): Frame {
  const counts = frame.columns.map((name) => countIf(col(name).isNull()).as(`${file}: ${name}`));
  return frame.agg(...counts).unpivot([], null, 'column', 'missing');
}

export async function countMissing(study: Study): Promise<void> {
  const { session, data, report } = study;
  study.step('Missing values');
  const files = (['ratings', 'movies', 'links', 'metadata'] as const).flatMap((table) => {
    const [file, frame] = [data.files[table], data[table]];
    return file && frame ? [missingIn(frame, basename(file))] : [];
  });
  const missing = files
    .reduce((all, file) => all.union(file))
    .filter('missing > 0')
    .cache();
  if (await missing.isEmpty()) report.text('No value is missing.');
  else {
    await report.bar(missing.orderBy(desc('missing')), {
      title: 'Missing values in each column',
      caption: 'Every other column is complete.',
      category: { column: 'column', label: 'File and column' },
      value: { column: 'missing', label: 'Rows with no value' },
    });
  }

  if (!data.links || !data.files.links) return study.skip('Counting films without a TMDB id', 'links');
  data.links.createOrReplaceTempView('links');
  const measured = await session.sql('SELECT * FROM links WHERE tmdbId IS NULL').count();
  // The study counted in the whole file, whichever ratings it used.
  const isWhole = !/small/i.test(basename(data.files.links));
  const published = isWhole ? smallAndFull(219) : {};
  study.record({ name: 'links without a TMDB id', kind: 'statistic', measured, published });
}

const MOVIES_BY_IMDB_ID = `SELECT movieId, title, overview, words, stems, vote_average, vote_count
FROM metadata JOIN links
  ON try_cast(substr(imdb_id, 3) AS INT) = try_cast(imdbId AS INT)`;

/** The movies that have metadata, by `movieId`, with the words of their overviews. */
export async function describeMovies(study: Study): Promise<Frame | undefined> {
  const { session, data, report } = study;
  study.step('Clean the text, and join in SQL');
  if (!data.metadata || !data.links) {
    study.skip('Reading overviews', 'metadata', 'links');
    return undefined;
  }

  const cleaned = withWords(data.metadata.dropDuplicates('id'), 'overview');
  report.text('Overviews are put in lower case, lose their special characters and stop words, and are cut to stems.');
  await report.table(cleaned.limit(2), { columns: ['overview', 'stems'], truncate: 160 });

  cleaned.createOrReplaceTempView('metadata');
  data.links.createOrReplaceTempView('links');
  data.ratings.createOrReplaceTempView('ratings');
  const described = session.sql(MOVIES_BY_IMDB_ID).dropDuplicates('movieId').cache();
  described.createOrReplaceTempView('described');
  const joined = session.sql('SELECT * FROM ratings JOIN described USING (movieId)');

  report.text('The metadata writes an IMDb id as tt0114709, and links.csv as 0114709.').code(MOVIES_BY_IMDB_ID);
  study.record(
    { name: 'movies with metadata', kind: 'statistic', measured: await described.count() },
    { name: 'ratings of those movies', kind: 'statistic', measured: await joined.count() },
    { name: 'all ratings', kind: 'statistic', measured: await data.ratings.count() },
  );
  report.text('The models need no metadata, so they are fitted and scored on all the ratings.');
  return described;
}
