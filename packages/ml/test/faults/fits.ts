import { createHash } from 'node:crypto';

/** SQL for ratings of 5,003 users and 997 items. */
export function ratingsQuery(count) {
  return `select int(id * 7919 % 5003) as user, int(id * id % 997) as item, 1 + (id * id + id div 7) % 5 as rating from range(${count})`;
}

export function generatedRatings(session, count) {
  return session.sql(ratingsQuery(count));
}

/** All that a fit has made, in a form that is quick to compare. */
export function bitsOf({ data: { state, seen }, iterations, history }) {
  const hash = createHash('sha256');
  for (const array of [state.userFactors, state.itemFactors, seen.offsets, seen.columns, seen.values])
    hash.update(array);
  return { digest: hash.digest('hex'), iterations, history };
}
