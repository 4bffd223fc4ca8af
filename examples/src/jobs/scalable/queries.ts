import type { Study } from '../../job.js';
import type { Tables } from './pipeline.js';

const RATINGS_BY_GENRE = `with listed as (
  select movieId, explode(split(genres, '[|]')) as genre
  from movies where genres != ''
), counted as (
  select movieId, count(*) as votes from ratings group by movieId
)
select genre, sum(votes) as ratings
from listed left join counted using (movieId)
group by genre
order by ratings desc, genre`;

export async function queryWithSql(study: Study, tables: Tables): Promise<void> {
  const { session, report } = study;
  study.step('Query with SQL');
  for (const [name, frame] of Object.entries(tables)) frame.createOrReplaceTempView(name);
  const statistic = async (name: string, query: string) => {
    const [{ n }] = await session.sql(query).collect();
    return { name, kind: 'statistic', measured: Number(n) } as const;
  };

  const counts = [
    await statistic('users', 'select count(distinct userId) as n from ratings'),
    await statistic('rated movies', 'select count(distinct movieId) as n from ratings'),
  ];
  for (const name of ['movies', 'links', 'tags'] as const) {
    if (tables[name]) counts.push(await statistic(name, `select count(*) as n from ${name}`));
  }
  study.record(...counts);
  if (!tables.movies) return study.skip('The query of genres', 'movies');

  const genres = session.sql(RATINGS_BY_GENRE);
  report.subheading('Genres').code(RATINGS_BY_GENRE);
  study.record({
    name: 'genres',
    kind: 'statistic',
    measured: await genres.count(),
    published: { 'ml-latest-small': 20, 'ml-latest': 20 },
    note: 'One of them is "(no genres listed)".',
  });
  await report.bar(genres, {
    title: 'Ratings by genre',
    category: { column: 'genre', label: 'Genre' },
    value: { column: 'ratings', label: 'Ratings' },
  });

  report.subheading('How that query ran');
  report.text(
    "The study watched its jobs in Spark's web UI. For such a page, run this job with --ui. Here is the query's " +
      "plan, with each operator's rows and time.",
  );
  report.code(await genres.explainString({ analyze: true }));
}
