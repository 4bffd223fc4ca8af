import { join } from 'node:path';
import { avg, col, type DataFrame, desc, type Session, udf } from '@millrace/core';
import { ALS, type ALSModel } from '@millrace/ml';

/** What the work runs on. `ratings` is cached, and is the view `ratings` too, beside `movies`. */
export interface Bench {
  readonly session: Session;
  readonly ratings: DataFrame;
  readonly outputFolder: string;
}

/** `turn` changes the constants, so that no two runs of a query are the same. */
type Query = (bench: Bench, turn: number) => Promise<unknown>;

const stars = udf((rating: number) => '*'.repeat(rating), 'string');

const QUERIES: readonly Query[] = [
  ({ ratings }, turn) => ratings.filter(col('userId').eq(turn)).collect(),
  ({ ratings }, turn) =>
    ratings.groupBy('movieId').agg(avg('rating').plus(turn).as('mean')).orderBy(desc('mean')).take(10),
  ({ session }, turn) =>
    session
      .sql('select genres, count(*) from ratings join movies using (movieId) where userId > :turn group by 1', { turn })
      .collect(),
  ({ ratings }, turn) => share(ratings, turn).orderBy('timestamp').toArrow(),
  ({ ratings }, turn) =>
    share(ratings, turn)
      .selectExpr('rank() over (partition by userId order by rating) as place')
      .filter('place < 4')
      .count(),
  ({ ratings }, turn) => share(ratings, turn).select(stars('rating')).distinct().collect(),
  ({ session }, turn) =>
    session.sql(`select upper(title) as title_${turn} from movies where title like '%1%' limit 5`).collect(),
  ({ ratings, outputFolder }, turn) =>
    share(ratings, turn).write.parquet(join(outputFolder, 'share'), { mode: 'overwrite' }),
  async ({ ratings }, turn) => {
    const cached = ratings.withColumn('turn', col('rating').times(turn)).cache();
    await cached.count();
    // Every other one is only dropped.
    if (turn % 2 === 0) cached.unpersist();
  },
  async ({ ratings }, turn) => {
    for await (const { userId } of ratings) if ((userId as number) > turn % 50) break;
  },
];

function share(ratings: DataFrame, turn: number): DataFrame {
  return ratings.filter(col('userId').plus(turn).mod(16).eq(0));
}

export function runQuery(bench: Bench, number: number): Promise<unknown> {
  return QUERIES[number % QUERIES.length](bench, Math.floor(number / QUERIES.length));
}

const FITS = [{}, { implicitPrefs: true }, { biases: true, trackLoss: true }, { solver: 'cg', rank: 20 }] as const;

export function runFit(ratings: DataFrame, number: number, maxIter: number): Promise<ALSModel> {
  return new ALS({ userCol: 'userId', itemCol: 'movieId', maxIter, seed: number, ...FITS[number % FITS.length] }).fit(
    ratings,
  );
}
