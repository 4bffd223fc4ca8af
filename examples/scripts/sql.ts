// SQL over CSV files. Usage: npx tsx examples/scripts/sql.ts DIR [GENRE]
import { createSession } from '@millrace/core';

const [folder = '.', genre = 'Comedy'] = process.argv.slice(2);
const session = createSession();
(await session.read.csv(`${folder}/ratings.csv`)).createOrReplaceTempView('ratings');
(await session.read.csv(`${folder}/movies.csv`)).createOrReplaceTempView('movies');

// A parameter is a value, never spliced text, so it is safe to take from a user.
const best = session.sql(
  `select title, round(avg(rating), 2) as mean, count(*) as votes
   from ratings join movies using (movieId)
   where array_contains(split(genres, '[|]'), :genre)
   group by movieId, title
   having count(*) >= :leastVotes
   order by mean desc, title`,
  { genre, leastVotes: 20 },
);
await best.show(10);
