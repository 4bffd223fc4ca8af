// Declare a schema, and the compiler knows every column. Usage: npx tsx examples/scripts/typed-rows.ts DIR
import { avg, count, createSession, desc } from '@millrace/core';

const [folder = '.'] = process.argv.slice(2);
const session = createSession();
const ratings = await session.read.csv(`${folder}/ratings.csv`, {
  schema: { userId: 'int', movieId: 'int', rating: 'double', timestamp: 'long' },
});

// Misspell 'rating' or 'votes' here, and the script no longer compiles.
const busiest = ratings
  .groupBy('userId')
  .agg(count().as('votes'), avg('rating').as('mean'))
  .orderBy(desc('votes'), 'userId');

// Each row is { userId: number | null; votes: number; mean: number | null }.
for (const { userId, votes, mean } of await busiest.take(5)) {
  console.log(`User ${userId} rated ${votes} movies, with a mean of ${mean?.toFixed(2)}`);
}
