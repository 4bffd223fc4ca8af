/** Sizes that choose between strategies. None depends on the machine or on `memoryLimit`, so neither do results. */
export interface Tuning {
  /** A join's build side is shared by all workers up to these sizes. Above, both sides are shuffled. */
  readonly broadcastRows: number;
  readonly broadcastBytes: number;
  /** The most that a task after a shuffle holds at once, with its tables. A larger bucket is cut up. */
  readonly taskBytes: number;
  /** The rows that a task after a shuffle aims at: enough to be worth a task, few enough for its tables to stay cached. */
  readonly reduceRows: number;
  /** The most rows that a task before a shuffle is given. The more it has, the more it can aggregate. */
  readonly mapRows: number;
  /** A task hands on its partial aggregates once it has this many groups. */
  readonly partialGroups: number;
  readonly optimizes: boolean;
}

export const DEFAULT_TUNING: Tuning = {
  broadcastRows: 1 << 20,
  broadcastBytes: 64 << 20,
  taskBytes: 32 << 20,
  reduceRows: 1 << 17,
  mapRows: 1 << 22,
  partialGroups: 1 << 18,
  optimizes: true,
};
