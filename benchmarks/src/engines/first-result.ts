// The script whose start-up is timed: an import, a session and one small query.
import { createSession, sum } from '@millrace/core';

const ratings = createSession().createDataFrame([
  { user: 1, rating: 3 },
  { user: 1, rating: 4 },
  { user: 2, rating: 5 },
]);
const [first] = await ratings.groupBy('user').agg(sum('rating').as('total')).orderBy('user').collect();
console.log('%d %d', first.total, process.memoryUsage.rss());
