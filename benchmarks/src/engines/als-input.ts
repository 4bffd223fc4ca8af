import type { ALSOptions } from '@millrace/ml';

/** What an engine of the `als` suite is opened with. */
export interface AlsInput {
  /** The ratings, as CSV. */
  readonly path: string;
  readonly work: 'blocks' | 'iteration' | 'fit' | 'toGoal' | 'lists' | 'recommend';
  /** Peers read them too. */
  readonly options: Partial<ALSOptions> & Pick<ALSOptions, 'rank'>;
  readonly workers: number;
  /** The iterations to time after the first. */
  readonly runs: number;
  readonly memoryLimit?: string;
  /** For `toGoal`, the NDCG@10 to reach. For `iteration`, its floating-point operations. */
  readonly goal?: number;
  readonly method: typeof ALS_METHOD;
}

/** What all engines must do alike. */
export const ALS_METHOD = {
  /** An explicit fit is scored on the ratings whose `userId + movieId` is a multiple of this. */
  rmseFold: 100,
  /**
   * An implicit fit learns from the ratings of `liked` or more, since which movies a generated user rates says nothing
   * of their taste. It is scored on those for which that sum is a multiple of `fold`, among the first `users`.
   */
  ranking: { liked: 4, fold: 5, users: 3000 },
  /** A model has reached the peer's NDCG@10 at this share of it, since another seed moves it by about the rest. */
  goalShare: 0.99,
  /** The iterations after which Millrace gives the goal up. */
  mostIterations: 20,
  listUsers: 20_000,
  singleUsers: 500,
  /** How many users' answers are checked. */
  checkedUsers: 10,
  /** Millrace's default, which is that of Spark in Scala. PySpark's changes from run to run. */
  seed: 1994790107,
} as const;

export function gigaflops(operations: number, seconds: number): string {
  return `${(operations / seconds / 1e9).toFixed(1)} GFLOP/s`;
}
