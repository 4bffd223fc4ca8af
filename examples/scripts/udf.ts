// Your own function, run in the workers. Usage: npx tsx examples/scripts/udf.ts DIR
import { col, createSession, udf } from '@millrace/core';

const [folder = '.'] = process.argv.slice(2);
const session = createSession();
const movies = await session.read.csv(`${folder}/movies.csv`);

// Only the function's text goes to the workers, so outer values come in as arguments.
const ARTICLES = ['The', 'A', 'An'];
const articleFirst = udf((title: string, articles: string[]) => {
  const [, name, article, year] = /^(.*), (\w+) (\(\d{4}\))$/.exec(title) ?? [];
  return articles.includes(article) ? `${article} ${name} ${year}` : title;
}, 'string');

await movies
  .select('title', articleFirst('title', ARTICLES).as('spoken'))
  .filter(col('spoken').neq(col('title')))
  .show(5);
