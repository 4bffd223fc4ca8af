/** What an operator has done so far. The figures grow as its job runs. */
export interface OperatorFigures {
  rows: number;
  /** Summed over tasks, and without the time of the operator's inputs. */
  ms: number;
  shuffledBytes: number;
  strategy: string | undefined;
}

/** One node of a plan that is being run. It refers to no data, so it may be kept. */
export interface WatchedOperator {
  /** As `explain` prints it. */
  readonly description: string;
  /** Positions in the plan's list of operators, each after this one's own. */
  readonly inputs: readonly number[];
  readonly figures: Readonly<OperatorFigures>;
}

export interface IterationFigures {
  readonly iteration: number;
  readonly loss: number;
  readonly validation: number | null;
}

/** Takes what only a job's own work can tell of it. */
export interface JobWatcher {
  /** The last operator comes first. `sql` is the query that the frame was made from, if any. */
  notePlan(operators: readonly WatchedOperator[], sql?: string): void;
  /** Gives the function to call after each of the fit's iterations. */
  startFit(description: string): (figures: IterationFigures) => void;
}
