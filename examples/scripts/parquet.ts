// CSV to Parquet, a folder for each year, and back. Usage: npx tsx examples/scripts/parquet.ts DIR [OUT]
import { avg, col, count, createSession, timestampSeconds, year } from '@millrace/core';

const [folder = '.', out = 'out/ratings-by-year'] = process.argv.slice(2);
const session = createSession();
const ratings = await session.read.csv(`${folder}/ratings.csv`);

await ratings
  .withColumn('year', year(timestampSeconds('timestamp')))
  .write.parquet(out, { partitionBy: ['year'], mode: 'overwrite' });

// The filter keeps other years' files from being opened, and only the column `rating` is decoded.
const stored = await session.read.parquet(out);
await stored
  .filter(col('year').gte(2015))
  .groupBy('year')
  .agg(count().as('ratings'), avg('rating').as('mean'))
  .orderBy('year')
  .show();
