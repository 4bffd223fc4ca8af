/** What an engine of the `als` suite is opened with. */
export interface AlsInput {
  /** The ratings, as CSV. */
  readonly path: string;
  readonly work: 'blocks' | 'iteration' | 'fit' | 'lists' | 'recommend';
  /** By Spark's names. */
  readonly options: { readonly rank: number; readonly implicitPrefs?: boolean; readonly nonnegative?: boolean };
  readonly workers: number;
  readonly memoryLimit?: string;
}
