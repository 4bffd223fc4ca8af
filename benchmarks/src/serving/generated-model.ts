import { createSession } from '@millrace/core';
import { ALS } from '@millrace/ml';

const RATINGS_PER_ITEM = 16;
const RATINGS_PER_USER = 50;

/** Users and items count from 0. Every item is rated, and a few of them very often. */
export async function saveGeneratedModel(path: string, items: number, rank: number): Promise<{ users: number }> {
  const rows = RATINGS_PER_ITEM * items;
  const users = Math.ceil(rows / RATINGS_PER_USER);
  const session = createSession();
  const ratings = session
    .range(rows)
    .selectExpr(
      `CAST(id % ${users} AS INT) AS user`,
      `CAST(CASE WHEN id < ${items} THEN id ELSE floor(${items} * pow(rand(1), 3)) END AS INT) AS item`,
    )
    .selectExpr('user', 'item', 'round(3 + sin(user) * cos(item) + 2 * rand(2) - 1) AS rating');
  await (await new ALS({ rank, maxIter: 5 }).fit(ratings)).save(path);
  await session.stop();
  return { users };
}
