/** Follows a score that should fall. */
export class EarlyStopping {
  readonly #patience: number;
  readonly #tolerance: number;
  #best = Infinity;
  /** The last score that counted as progress. Smaller gains add up until they beat it by the tolerance. */
  #milestone = Infinity;
  #waited = 0;

  constructor(patience: number, tolerance: number) {
    this.#patience = patience;
    this.#tolerance = tolerance;
  }

  get isOver(): boolean {
    return this.#waited >= this.#patience;
  }

  /** Returns whether the score is the best so far. */
  record(score: number): boolean {
    const isProgress = this.#milestone - score > this.#tolerance * Math.abs(score);
    if (isProgress) this.#milestone = score;
    this.#waited = isProgress ? 0 : this.#waited + 1;
    const isBest = score < this.#best;
    if (isBest) this.#best = score;
    return isBest;
  }
}
